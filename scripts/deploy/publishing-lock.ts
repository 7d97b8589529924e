import { randomUUID } from 'node:crypto';
import { readFileSync, readlinkSync } from 'node:fs';
import { hostname, userInfo } from 'node:os';
import { hashOf } from '../disk/hash.js';
import { hasProcessEnded } from '../disk/processes.js';
import type { Bucket } from './bucket.js';
import { removeIfUnchanged } from './conditional-changes.js';

export const LOCK_FILE = '.postfold/lock.json';

export interface Lock {
  formatVersion: 1;
  id: string;
  /** A `freeze` is set by a person, and a `deploy` lock is held while a deploy runs. */
  kind: 'deploy' | 'freeze';
  who: string;
  reason: string;
  until: string;
  /** Lets a deploy on the same machine see that the holder has died. */
  process?: { machine: string; pid: number };
}

export interface StoredLock {
  lock: Lock;
  etag: string;
}

/** Stands in for a lock file that can't be parsed, or for the fields that it lacks. */
const UNREADABLE_LOCK: Lock = {
  formatVersion: 1,
  id: '',
  kind: 'freeze',
  who: 'someone',
  reason: `${LOCK_FILE} can't be read`,
  until: 'it is unlocked',
};

export function currentUserName(): string {
  try {
    return process.env.CODEBUILD_BUILD_ID ?? `${userInfo().username}@${hostname()}`;
  } catch {
    return hostname();
  }
}

/** Two containers may share a host name, and must not take each other's process ids for their own. */
function identifyMachine(): string {
  if (process.platform !== 'linux') return hashOf(hostname());
  try {
    return hashOf(
      hostname(),
      readFileSync('/proc/sys/kernel/random/boot_id'),
      readlinkSync('/proc/self/ns/pid'),
    );
  } catch {
    return hashOf(hostname());
  }
}

export function newLock(kind: Lock['kind'], reason: string, milliseconds: number): Lock {
  const until = new Date(Date.now() + milliseconds).toISOString();
  const holder = kind === 'deploy' ? { machine: identifyMachine(), pid: process.pid } : undefined;
  return { formatVersion: 1, id: randomUUID(), kind, who: currentUserName(), reason, until, process: holder };
}

export function isLockActive({ until, process: holder }: Lock): boolean {
  if (holder?.machine === identifyMachine() && hasProcessEnded(holder.pid)) return false;
  // A time that can't be read keeps the lock in force.
  return !(Date.parse(until) <= Date.now());
}

export function describeLock({ who, reason, until }: Pick<Lock, 'who' | 'reason' | 'until'>): string {
  const text = `Publishing is locked by ${who} until ${until}: ${reason.replace(/\.$/, '')}.`;
  // The text comes from the bucket, and its control characters must not reach a terminal.
  return text.replace(/\p{Cc}/gu, ' ');
}

export async function readLock(bucket: Bucket): Promise<StoredLock | undefined> {
  const stored = await bucket.read(LOCK_FILE);
  if (!stored) return undefined;
  try {
    return { etag: stored.etag, lock: { ...UNREADABLE_LOCK, ...(JSON.parse(stored.text) as Partial<Lock>) } };
  } catch {
    return { etag: stored.etag, lock: UNREADABLE_LOCK };
  }
}

/** @returns false if another lock has taken its place. That lock is not removed. */
export function removeLock(bucket: Bucket, { etag }: StoredLock): Promise<boolean> {
  return removeIfUnchanged(bucket, LOCK_FILE, etag);
}
