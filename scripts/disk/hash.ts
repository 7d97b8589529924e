import { createHash, hash as digest } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

export const HASH_LENGTH = 32;

/** A hash of several values, none of which can run into the next. Published URLs hold it, so it must never change. */
export function hashOf(...parts: (string | Uint8Array)[]): string {
  let text = '';
  const bytes: Uint8Array[] = [];
  parts.forEach((part) => {
    if (typeof part !== 'string') bytes.push(part);
    text += typeof part === 'string' ? `${part.length}:${part}` : `${part.length}b`;
  });
  // Most calls have a few short texts, for which making a hasher costs more than the hashing.
  const hex =
    bytes.length === 0
      ? digest('sha256', text)
      : bytes.reduce((hash, part) => hash.update(part), createHash('sha256').update(text)).digest('hex');
  return hex.slice(0, HASH_LENGTH);
}

/** Files are hashed through this, as fresh memory for each costs more than reading it does. */
const scratch = Buffer.allocUnsafeSlow(256 * 1024);

/** What `hashOf` gives for its bytes. */
export function hashFile(path: string): string {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const hash = createHash('sha256').update(`${size}b`);
    for (let left = size, length = 1; left > 0 && length > 0; left -= length)
      hash.update(scratch.subarray(0, (length = readSync(file, scratch, 0, scratch.length, null))));
    return hash.digest('hex').slice(0, HASH_LENGTH);
  } finally {
    closeSync(file);
  }
}

/** Empty for a file that can't be read. */
export function hashFileOrEmpty(folder: string, file: string): string {
  try {
    return hashFile(`${folder}/${file}`);
  } catch {
    return '';
  }
}
