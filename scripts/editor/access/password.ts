import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fail } from '../../problems/problem.js';
import { writeAtomically } from '../store/atomic-write.js';
import { makeEditorFolder, editorPath } from '../store/editor-folder.js';

const PASSWORD_FILE = 'password.json';
const MIN_LENGTH = 10;
/** With these parameters, one hash takes 128 MB of memory and about a third of a second. */
const SCRYPT_COST = { N: 2 ** 17, r: 8, p: 1 };

interface StoredPassword {
  scrypt: typeof SCRYPT_COST;
  salt: string;
  hash: string;
}

function hashPassword(password: string, salt: string, cost: typeof SCRYPT_COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 2 ** 28 }, (failure, hash) => {
      if (failure) reject(failure);
      else resolve(hash);
    });
  });
}

/** The text of the password file, which changes whenever the password does. Undefined if no password is set. */
export function readStoredPassword(root: string): string | undefined {
  return existsSync(editorPath(root, PASSWORD_FILE))
    ? readFileSync(editorPath(root, PASSWORD_FILE), 'utf8')
    : undefined;
}

export async function setPassword(root: string, password: string): Promise<void> {
  if (Array.from(password).length < MIN_LENGTH)
    fail({}, 'That password is too short.', `Give it ${MIN_LENGTH} characters or more.`);
  const salt = randomBytes(16).toString('hex');
  const stored: StoredPassword = {
    scrypt: SCRYPT_COST,
    salt,
    hash: (await hashPassword(password, salt, SCRYPT_COST)).toString('hex'),
  };
  writeAtomically(join(makeEditorFolder(root), PASSWORD_FILE), JSON.stringify(stored));
}

export function removePassword(root: string): void {
  rmSync(editorPath(root, PASSWORD_FILE), { force: true });
}

/** If the stored file is damaged, no password is correct. */
export async function verifyPassword(attempt: string, stored: string): Promise<boolean> {
  try {
    const { scrypt: cost, salt, hash } = JSON.parse(stored) as StoredPassword;
    return timingSafeEqual(await hashPassword(attempt, salt, cost), Buffer.from(hash, 'hex'));
  } catch {
    return false;
  }
}
