import { error, type Place, type Problem, ProblemError } from '../problems/problem.js';

/** By Git LFS's specification a pointer is smaller than this, so no larger file needs to be read. */
export const POINTER_SIZE_LIMIT = 1024;

const VERSION = String.raw`version https://(?:git-lfs|hawser)\.github\.com/spec/v1\r?\n`;
const EXTENSIONS = String.raw`(?:ext-\S+ \S+\r?\n)*`;
const OBJECT = String.raw`oid sha256:[\da-f]{64}\r?\nsize \d+\s*`;
const POINTER = new RegExp(`^${VERSION}${EXTENSIONS}${OBJECT}$`);

export function isLfsPointer(bytes: Buffer): boolean {
  return bytes.length < POINTER_SIZE_LIMIT && POINTER.test(bytes.toString('latin1'));
}

/** @param place is what refers to the file, if anything does. */
export function lfsPointerError(file: string, place: Place = { file }): Problem {
  return error(
    place,
    `${file} is only a Git LFS pointer: the real file has not been fetched.`,
    'Install Git LFS, then run "git lfs install" and "git lfs pull". On a host that builds the site, turn Git LFS on for its checkout.',
  );
}

export function refuseLfsPointer(bytes: Buffer, file: string, place?: Place): void {
  if (isLfsPointer(bytes)) throw new ProblemError(lfsPointerError(file, place));
}
