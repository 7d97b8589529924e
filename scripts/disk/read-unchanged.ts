import { fail, type Problem } from '../problems/problem.js';
import type { FileSystem } from './file-system.js';
import { hashOf } from './hash.js';
import { errorCode } from './paths.js';

const CHANGED_MESSAGE = 'This file changed while the site was being built.';

/** Where a site's files are. */
export interface SiteLocation {
  root: string;
  fileSystem: FileSystem;
}

/**
 * Reads a file that was hashed earlier, and fails if it has changed since. What is made of its bytes is cached under
 * that hash, so other bytes would still be served after the change was undone.
 * @param file is the path from the root.
 */
export function readUnchanged({ root, fileSystem }: SiteLocation, file: string, hash: string): Buffer {
  try {
    const bytes = fileSystem.readFile(`${root}/${file}`);
    if (hashOf(bytes) === hash) return bytes;
  } catch (cause) {
    if (errorCode(cause) !== 'ENOENT') throw cause;
  }
  return fail({ file }, CHANGED_MESSAGE, 'Build again once nothing writes to it.');
}

export function isChangeDuringBuild({ message }: Problem): boolean {
  return message === CHANGED_MESSAGE;
}
