import { constants, copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { statsOf } from '../../disk/stats.js';
import type { Progress } from '../../engine/progress.js';
import { isThere } from './file-names.js';

/** A text, or a file to copy. */
export type NewFile = string | { copyOf: string };

export function isSameFile(path: string, content: NewFile): boolean {
  const size = typeof content === 'string' ? Buffer.byteLength(content) : statsOf(content.copyOf).size;
  return (
    statsOf(path).size === size &&
    readFileSync(path).equals(
      typeof content === 'string' ? Buffer.from(content) : readFileSync(content.copyOf),
    )
  );
}

/** Writes each file whole or not at all, in order, and none over another. */
export function writeNewFiles(root: string, files: ReadonlyMap<string, NewFile>, progress: Progress): void {
  let done = 0;
  for (const [path, content] of files) {
    const target = join(root, path);
    const temporary = join(root, dirname(path), `.postfold-import-${process.pid}`);
    mkdirSync(dirname(target), { recursive: true });
    try {
      // A copy would have the source's permissions, which may be read-only.
      if (typeof content !== 'string' && statsOf(content.copyOf).size > 2 ** 28)
        copyFileSync(content.copyOf, temporary, constants.COPYFILE_FICLONE);
      else writeFileSync(temporary, typeof content === 'string' ? content : readFileSync(content.copyOf));
      if (!isThere(target)) renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
    progress('Writing', ++done, files.size);
  }
}
