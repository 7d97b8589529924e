import { readFileSync } from 'node:fs';
import { fail, type Problem } from '../problems/problem.js';
import { hashOf } from './hash.js';
import { errorCode } from './paths.js';

const MESSAGE = 'This file changed while the site was being built.';

/**
 * Reads a file that was hashed earlier. Its bytes will be kept under that hash, so other bytes would outlast an undo.
 * @param file from the root.
 */
export function readUnchanged(root: string, file: string, hash: string): Buffer {
  try {
    const bytes = readFileSync(`${root}/${file}`);
    if (hashOf(bytes) === hash) return bytes;
  } catch (cause) {
    if (errorCode(cause) !== 'ENOENT') throw cause;
  }
  return fail({ file }, MESSAGE, 'Build again once nothing writes to it.');
}

export function isChangeDuringBuild({ message }: Problem): boolean {
  return message === MESSAGE;
}
