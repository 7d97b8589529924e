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
  /** A person freezes publishing; a deploy holds it while it runs. */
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

export function currentUserName(): string {
  try {
    return process.env.CODEBUILD_BUILD_ID ?? `${userInfo().username}@${hostname()}`;
  } catch {
    return hostname();
  }
}

/** Two containers may share a host name, and must not take each other's process ids for their own. */
function thisMachine(): string {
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
  const holder = kind === 'deploy' ? { machine: thisMachine(), pid: process.pid } : undefined;
  return { formatVersion: 1, id: randomUUID(), kind, who: currentUserName(), reason, until, process: holder };
}

export function isLockActive({ until, process: holder }: Lock): boolean {
  if (holder?.machine === thisMachine() && hasProcessEnded(holder.pid)) return false;
  // A time that can't be read keeps the lock in force.
  return !(Date.parse(until) <= Date.now());
}

export function describeLock({ who, reason, until }: Lock): string {
  return `Publishing is locked by ${who} until ${until}: ${reason.replace(/\.$/, '')}.`.replace(
    /\p{Cc}/gu,
    ' ',
  );
}

export async function readLock(bucket: Bucket): Promise<StoredLock | undefined> {
  const stored = await bucket.read(LOCK_FILE);
  if (!stored) return undefined;
  const unknown: Lock = {
    formatVersion: 1,
    id: '',
    kind: 'freeze',
    who: 'someone',
    reason: `${LOCK_FILE} can't be read`,
    until: 'it is unlocked',
  };
  try {
    return { etag: stored.etag, lock: { ...unknown, ...(JSON.parse(stored.text) as Partial<Lock>) } };
  } catch {
    return { etag: stored.etag, lock: unknown };
  }
}

/** @returns false if another lock has taken its place, which is left. */
export function removeLock(bucket: Bucket, { etag }: StoredLock): Promise<boolean> {
  return removeIfUnchanged(bucket, LOCK_FILE, etag);
}
