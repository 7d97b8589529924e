import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fail } from '../../problems/problem.js';
import { writeAtomically } from '../store/atomic-write.js';
import { makeEditorFolder, editorPath } from '../store/editor-folder.js';

const FILE = 'password.json';
const SHORTEST = 10;
/** 128 MB, and a third of a second. */
const COST = { N: 2 ** 17, r: 8, p: 1 };

interface StoredPassword {
  scrypt: typeof COST;
  salt: string;
  hash: string;
}

function slowHash(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize('NFKC'), salt, 32, { ...cost, maxmem: 2 ** 28 }, (failure, hash) => {
      if (failure) reject(failure);
      else resolve(hash);
    });
  });
}

/** The file's text, which changes with the password. */
export function readStoredPassword(root: string): string | undefined {
  return existsSync(editorPath(root, FILE)) ? readFileSync(editorPath(root, FILE), 'utf8') : undefined;
}

export async function setPassword(root: string, password: string): Promise<void> {
  if (Array.from(password).length < SHORTEST)
    fail({}, 'That password is too short.', `Give it ${SHORTEST} characters or more.`);
  const salt = randomBytes(16).toString('hex');
  const stored: StoredPassword = {
    scrypt: COST,
    salt,
    hash: (await slowHash(password, salt, COST)).toString('hex'),
  };
  writeAtomically(join(makeEditorFolder(root), FILE), JSON.stringify(stored));
}

export function removePassword(root: string): void {
  rmSync(editorPath(root, FILE), { force: true });
}

/** A damaged file lets no one in. */
export async function verifyPassword(given: string, stored: string): Promise<boolean> {
  try {
    const { scrypt: cost, salt, hash } = JSON.parse(stored) as StoredPassword;
    return timingSafeEqual(await slowHash(given, salt, cost), Buffer.from(hash, 'hex'));
  } catch {
    return false;
  }
}
