import { fail, type Problem, ProblemError } from '../problems/problem.js';
import type { Bucket } from './bucket.js';
import { newLock, readLock, removeLock, type StoredLock } from './publishing-lock.js';
import { takeLock, type WaitOptions, writeLock } from './take-lock.js';

/** The lease is short, so that a deploy that was killed holds the next one up only briefly. */
const LEASE_MS = 120_000;
const RENEWAL_INTERVAL_MS = 20_000;
/** No request starts this near the end of the lease, as it might arrive after the end. */
const SAFETY_MARGIN_MS = 45_000;

/** A lock that expires unless it is renewed. */
class Lease {
  private isLost = false;
  /** Why the last renewal failed. */
  private renewalProblem?: Problem;
  private renewals = Promise.resolve();

  constructor(
    private readonly bucket: Bucket,
    private held: StoredLock,
  ) {}

  /** A renewal that fails leaves the lease to run out, which `confirm` notices. */
  queueRenewal(): void {
    this.renewals = this.renewals
      .then(() => this.renew())
      .catch((cause: unknown) => {
        this.renewalProblem = cause instanceof ProblemError ? cause.problems[0] : undefined;
      });
  }

  /** Throws if another deploy may have the lock by now. */
  confirm(): void {
    const safeUntil = Date.parse(this.held.lock.until) - SAFETY_MARGIN_MS;
    if (!this.isLost && Date.now() <= safeUntil) return;
    const problem = this.isLost ? undefined : this.renewalProblem;
    const mend = problem ? `${problem.message} ${problem.mend}` : 'Run it again to finish.';
    fail({}, 'This deploy lost its lock, so it has stopped.', mend);
  }

  async release(): Promise<void> {
    await this.renewals;
    try {
      const current = await readLock(this.bucket);
      if (current?.lock.id === this.held.lock.id) await removeLock(this.bucket, current);
    } catch {
      // A lock that can't be removed will expire.
    }
  }

  private async renew(): Promise<void> {
    const { lock } = this.held;
    const current = await readLock(this.bucket);
    if (current?.lock.id !== lock.id) {
      this.isLost = true;
      return;
    }
    const until = new Date(Date.now() + LEASE_MS).toISOString();
    const renewed = await writeLock(this.bucket, { ...lock, until }, current.etag);
    if (renewed?.lock.id !== lock.id) {
      this.isLost = true;
      return;
    }
    if (renewed.lock.until !== until) {
      fail(
        {},
        'The store refused the conditional write that renews the lock, though the lock had not changed.',
        'Upgrade the store, or check that no proxy before it changes If-Match or ETag.',
      );
    }
    this.held = renewed;
    this.renewalProblem = undefined;
  }
}

/**
 * Runs `work` under the bucket's lock, which is renewed meanwhile.
 * @param work must call `confirm` before each change. That throws once another deploy may have the lock.
 */
export async function withLease<T>(
  bucket: Bucket,
  waiting: WaitOptions,
  work: (confirm: () => void) => Promise<T>,
): Promise<T> {
  const held = await takeLock(bucket, () => newLock('deploy', 'a deploy is running', LEASE_MS), waiting);
  const lease = new Lease(bucket, held);
  const timer = setInterval(() => {
    lease.queueRenewal();
  }, RENEWAL_INTERVAL_MS);
  try {
    return await work(() => {
      lease.confirm();
    });
  } finally {
    clearInterval(timer);
    await lease.release();
  }
}
