import { posix } from 'node:path';
import { lstatSync } from 'node:fs';
import { join } from 'node:path';

const LONGEST = 120;

/** A path that Postfold reads and every disk can hold. */
export function safePath(path: string): string {
  const segments = path
    .normalize('NFC')
    .split('/')
    .map((segment) => {
      const name = segment
        .replace(/[<>:"\\|?*#\p{Cc}]+/gu, '-')
        .replace(/^[_.\s]+|[.\s]+$/g, '')
        .replace(/^(?:con|prn|aux|nul|com\d|lpt\d|node_modules)(?=\.|$)/i, '$&-');
      const { name: stem, ext } = posix.parse(name);
      return Buffer.byteLength(name) > LONGEST
        ? Buffer.from(stem)
            .subarray(0, LONGEST - 20)
            .toString()
            .replace(/\ufffd+$/, '') + ext.slice(0, 10)
        : name;
    });
  return segments.filter(Boolean).join('/');
}

/** Hands out paths in the site, none twice and none that a file has already. */
export class FileNames {
  private readonly taken = new Set<string>();

  constructor(private readonly root: string) {}

  /** @param isSame whether a file that is there is the one that would be written. */
  free(wanted: string, isSame: (absolute: string) => boolean = () => false): string {
    const [, stem = '', ending = ''] = /^(.*?)((?:\.[a-z]{2}(?:-\w+)?(?=\.md$))?\.\w+)?$/s.exec(wanted) ?? [];
    for (let number = 1; ; number++) {
      const path = number === 1 ? wanted : `${stem}-${number}${ending}`;
      const absolute = join(this.root, path);
      if (this.taken.has(path.toLowerCase()) || (isThere(absolute) && !isSame(absolute))) continue;
      this.taken.add(path.toLowerCase());
      return path;
    }
  }
}

/** A link that leads nowhere is there too. */
export function isThere(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}
