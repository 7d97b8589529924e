import { createHash, hash as hashAtOnce } from 'node:crypto';
import { closeSync, fstatSync, openSync, readSync } from 'node:fs';

export const HASH_LENGTH = 32;

/**
 * Hashes several values. Each is prefixed with its length, so that ("ab", "c") and ("a", "bc") differ. Published URLs
 * contain these hashes, so the result must never change.
 */
export function hashOf(...values: (string | Uint8Array)[]): string {
  let text = '';
  const buffers: Uint8Array[] = [];
  for (const value of values) {
    if (typeof value === 'string') {
      text += `${value.length}:${value}`;
    } else {
      text += `${value.length}b`;
      buffers.push(value);
    }
  }
  // Most calls have a few short texts, for which making a hasher costs more than the hashing.
  if (buffers.length === 0) return hashAtOnce('sha256', text).slice(0, HASH_LENGTH);
  const hasher = createHash('sha256').update(text);
  for (const buffer of buffers) hasher.update(buffer);
  return hasher.digest('hex').slice(0, HASH_LENGTH);
}

/** All files are read through this one buffer, because allocating memory for a file costs more than reading it. */
const readBuffer = Buffer.allocUnsafeSlow(256 * 1024);

/** Returns what `hashOf` would for the file's bytes. */
export function hashFile(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    const { size } = fstatSync(descriptor);
    const hasher = createHash('sha256').update(`${size}b`);
    let remaining = size;
    while (remaining > 0) {
      const length = readSync(descriptor, readBuffer, 0, readBuffer.length, null);
      if (length === 0) break;
      hasher.update(readBuffer.subarray(0, length));
      remaining -= length;
    }
    return hasher.digest('hex').slice(0, HASH_LENGTH);
  } finally {
    closeSync(descriptor);
  }
}

/** Returns an empty string for a file that can't be read. */
export function hashFileOrEmpty(folder: string, file: string): string {
  try {
    return hashFile(`${folder}/${file}`);
  } catch {
    return '';
  }
}
