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

const POLL_MILLISECONDS = 2000;
/** Between the tries at a store whose answers don't agree. */
const PAUSES = [100, 200, 400, 800];

export interface WaitOptions {
  /** How long to wait for another's lock. */
  milliseconds: number;
  onWait(lock: Lock): void;
}

/** Writes the lock if the stored one is as it was read, and gives the one that is stored then. */
export async function writeLock(
  bucket: Bucket,
  lock: Lock,
  replacing: string | null,
): Promise<StoredLock | undefined> {
  const isWritten = await writeIfUnchanged(bucket, LOCK_FILE, lock, replacing);
  for (let tries = 0; ; tries++) {
    // Read back even after a refusal, as a retry of a write that did arrive is refused too.
    const stored = await readLock(bucket);
    const isOurs = stored?.lock.id === lock.id && stored.lock.until === lock.until;
    if (!isWritten || isOurs || (stored && stored.etag !== replacing)) return stored;
    await sleep(
      PAUSES[tries] ??
        fail(
          {},
          `The store took ${bucket.name}${LOCK_FILE}, but does not show it.`,
          'If a cache or a CDN is in front of the store, give its own address as --endpoint; then run "postfold unlock".',
        ),
    );
  }
}

function failOnHeld(lock: Lock, waiting: WaitOptions): never {
  const wait = waiting.milliseconds > 0 ? 'Give --wait more time' : 'Add --wait';
  return fail(
    {},
    describeLock(lock),
    lock.kind === 'freeze'
      ? `${wait}, or lift it with "postfold unlock".`
      : `${wait} to go on when it is done.`,
  );
}

function failOnRefusals(bucket: Bucket): never {
  return fail(
    {},
    `The store refused the lock of ${bucket.name} ${PAUSES.length + 1} times though nobody holds it, so its conditional writes don't work.`,
    'Upgrade the store, or check that no proxy before it changes If-Match, If-None-Match or ETag.',
  );
}

export async function takeLock(bucket: Bucket, make: () => Lock, waiting: WaitOptions): Promise<StoredLock> {
  const deadline = Date.now() + waiting.milliseconds;
  let announced: string | undefined;
  let refusals = 0;
  for (;;) {
    const current = await readLock(bucket);
    if (current && isLockActive(current.lock)) {
      if (Date.now() >= deadline) failOnHeld(current.lock, waiting);
      if (announced !== current.lock.id) waiting.onWait(current.lock);
      announced = current.lock.id;
      refusals = 0;
      await sleep(Math.min(POLL_MILLISECONDS, deadline - Date.now()));
      continue;
    }
    const lock = make();
    const stored = await writeLock(bucket, lock, current?.etag ?? null);
    if (stored?.lock.id === lock.id) {
      // It is only for a warning, and the lock must reach whoever will remove it.
      await probeConditions(bucket, LOCK_FILE, lock).catch(() => undefined);
      return stored;
    }
    if (!stored || !isLockActive(stored.lock)) await sleep(PAUSES[refusals++] ?? failOnRefusals(bucket));
  }
}
