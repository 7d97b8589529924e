import { type Stats, statSync } from 'node:fs';

/** A path that is missing or inaccessible gets the size -1. */
export function statsOf(path: string): Pick<Stats, 'size' | 'mtimeMs' | 'ino'> {
  try {
    return statSync(path);
  } catch {
    return { size: -1, mtimeMs: 0, ino: 0 };
  }
}
