import { setTimeout as sleep } from 'node:timers/promises';
import { fail } from '../problems/problem.js';
import type { Bucket } from './bucket.js';
import { probeConditions, writeIfUnchanged } from './conditional-changes.js';
import {
  describeLock,
  type StoredLock,
  isLockActive,
  type Lock,
  LOCK_FILE,
  readLock,
} from './publishing-lock.js';

const POLL_INTERVAL_MS = 2000;
/** The pauses between tries at a store whose answers contradict each other. */
const RETRY_DELAYS_MS = [100, 200, 400, 800];

export interface WaitOptions {
  /** How long to wait for a lock that someone else holds. */
  milliseconds: number;
  onWait(lock: Lock): void;
}

/** Writes the lock if the stored one is as it was read, and returns the lock that is stored afterwards. */
export async function writeLock(
  bucket: Bucket,
  lock: Lock,
  expectedEtag: string | null,
): Promise<StoredLock | undefined> {
  const isWritten = await writeIfUnchanged(bucket, LOCK_FILE, lock, expectedEtag);
  for (let tries = 0; ; tries++) {
    // The lock is read back even after a refusal, because the retry of a write that did arrive is refused too.
    const stored = await readLock(bucket);
    const isOurs = stored?.lock.id === lock.id && stored.lock.until === lock.until;
    const isReplaced = stored !== undefined && stored.etag !== expectedEtag;
    if (!isWritten || isOurs || isReplaced) return stored;
    const delay = RETRY_DELAYS_MS[tries];
    if (delay === undefined) failOnInvisibleWrite(bucket);
    await sleep(delay);
  }
}

function failOnHeldLock(lock: Lock, waiting: WaitOptions): never {
  const wait = waiting.milliseconds > 0 ? 'Give --wait more time' : 'Add --wait';
  return fail(
    {},
    describeLock(lock),
    lock.kind === 'freeze'
      ? `${wait}, or lift it with "postfold unlock".`
      : `${wait} to go on when it is done.`,
  );
}

function failOnInvisibleWrite(bucket: Bucket): never {
  return fail(
    {},
    `The store took ${bucket.name}${LOCK_FILE}, but does not show it.`,
    'If a cache or a CDN is in front of the store, give its own address as --endpoint; then run "postfold unlock".',
  );
}

function failOnRefusals(bucket: Bucket): never {
  return fail(
    {},
    `The store refused the lock of ${bucket.name} ${RETRY_DELAYS_MS.length + 1} times though nobody holds it, so its conditional writes don't work.`,
    'Upgrade the store, or check that no proxy before it changes If-Match, If-None-Match or ETag.',
  );
}

export async function takeLock(
  bucket: Bucket,
  createLock: () => Lock,
  waiting: WaitOptions,
): Promise<StoredLock> {
  const deadline = Date.now() + waiting.milliseconds;
  let announcedLockId: string | undefined;
  let refusals = 0;
  for (;;) {
    const current = await readLock(bucket);
    if (current && isLockActive(current.lock)) {
      if (Date.now() >= deadline) failOnHeldLock(current.lock, waiting);
      if (announcedLockId !== current.lock.id) waiting.onWait(current.lock);
      announcedLockId = current.lock.id;
      refusals = 0;
      await sleep(Math.min(POLL_INTERVAL_MS, deadline - Date.now()));
      continue;
    }
    const lock = createLock();
    const stored = await writeLock(bucket, lock, current?.etag ?? null);
    if (stored?.lock.id === lock.id) {
      // The probe only leads to a warning. If it fails, the caller must still get the lock in order to remove it.
      await probeConditions(bucket, LOCK_FILE, lock).catch(() => undefined);
      return stored;
    }
    // Someone else was faster, and the next turn waits for their lock.
    if (stored && isLockActive(stored.lock)) continue;
    const delay = RETRY_DELAYS_MS[refusals];
    if (delay === undefined) failOnRefusals(bucket);
    refusals++;
    await sleep(delay);
  }
}
