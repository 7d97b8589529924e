import { fail, type Problem, ProblemError } from '../problems/problem.js';
import type { Bucket } from './bucket.js';
import { newLock, readLock, removeLock } from './publishing-lock.js';
import { takeLock, type WaitOptions, writeLock } from './take-lock.js';

/** Short, so that a deploy that was killed holds the next one up only briefly. */
const LEASE_MILLISECONDS = 120_000;
const RENEWAL_MILLISECONDS = 20_000;
/** No request starts this near the end of the lease, as it might arrive after it. */
const MARGIN_MILLISECONDS = 45_000;

/**
 * Runs `work` under the bucket's lock, which is renewed meanwhile.
 * @param work must call `confirm` before each change; it throws once the lock may be another's.
 */
export async function withLease<T>(
  bucket: Bucket,
  waiting: WaitOptions,
  work: (confirm: () => void) => Promise<T>,
): Promise<T> {
  let held = await takeLock(
    bucket,
    () => newLock('deploy', 'a deploy is running', LEASE_MILLISECONDS),
    waiting,
  );
  let isLost = false;
  /** Why the last renewal failed. */
  let obstacle: Problem | undefined;
  let renewing = Promise.resolve();
  const renew = async (): Promise<void> => {
    const current = await readLock(bucket);
    const until = new Date(Date.now() + LEASE_MILLISECONDS).toISOString();
    const renewed =
      current?.lock.id === held.lock.id
        ? await writeLock(bucket, { ...held.lock, until }, current.etag)
        : undefined;
    if (renewed?.lock.id !== held.lock.id) isLost = true;
    else if (renewed.lock.until === until) {
      held = renewed;
      obstacle = undefined;
    } else
      fail(
        {},
        'The store refused the conditional write that renews the lock, though the lock had not changed.',
        'Upgrade the store, or check that no proxy before it changes If-Match or ETag.',
      );
  };
  // A renewal that fails leaves the lease to run out, which `confirm` sees.
  const timer = setInterval(() => {
    renewing = renewing.then(renew).catch((cause: unknown) => {
      obstacle = cause instanceof ProblemError ? cause.problems[0] : undefined;
    });
  }, RENEWAL_MILLISECONDS);
  try {
    return await work(() => {
      if (!isLost && Date.now() <= Date.parse(held.lock.until) - MARGIN_MILLISECONDS) return;
      fail(
        {},
        'This deploy lost its lock, so it has stopped.',
        obstacle && !isLost ? `${obstacle.message} ${obstacle.mend}` : 'Run it again to finish.',
      );
    });
  } finally {
    clearInterval(timer);
    await renewing;
    // A lock that can't be removed expires.
    await readLock(bucket)
      .then((current) => (current?.lock.id === held.lock.id ? removeLock(bucket, current) : undefined))
      .catch(() => undefined);
  }
}
