import { constants, copyFileSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { statsOf } from '../../disk/stats.js';
import type { Progress } from '../../engine/progress.js';
import { pathExists } from './file-names.js';

/** A text to write, or a file to copy. */
export type NewFile = string | { copyOf: string };

const MAX_BYTES_IN_MEMORY = 256 * 1024 * 1024;

export function hasSameContent(path: string, otherPath: string): boolean {
  return statsOf(path).size === statsOf(otherPath).size && readFileSync(path).equals(readFileSync(otherPath));
}

function writeContent(path: string, content: NewFile): void {
  if (typeof content === 'string') {
    writeFileSync(path, content);
  } else if (statsOf(content.copyOf).size > MAX_BYTES_IN_MEMORY) {
    copyFileSync(content.copyOf, path, constants.COPYFILE_FICLONE);
  } else {
    // `copyFileSync` would keep the source's permissions, which may be read-only.
    writeFileSync(path, readFileSync(content.copyOf));
  }
}

/** Writes the files in order. Each is written whole or not at all, and no existing file is replaced. */
export function writeNewFiles(root: string, files: ReadonlyMap<string, NewFile>, progress: Progress): void {
  let done = 0;
  for (const [path, content] of files) {
    const target = join(root, path);
    const temporary = join(root, dirname(path), `.postfold-import-${process.pid}`);
    mkdirSync(dirname(target), { recursive: true });
    try {
      writeContent(temporary, content);
      if (!pathExists(target)) renameSync(temporary, target);
    } finally {
      rmSync(temporary, { force: true });
    }
    done++;
    progress('Writing', done, files.size);
  }
}
