import { describeLock, newLock } from '../deploy/publishing-lock.js';
import { takeLock } from '../deploy/take-lock.js';
import { type BucketOptions, type Wait, toWaitOptions, withBucket } from './bucket-session.js';

export function run(options: BucketOptions & { reason: string; ttl: number; wait?: Wait }): Promise<boolean> {
  return withBucket(options, async (bucket) => {
    const { lock } = await takeLock(
      bucket,
      () => newLock('freeze', options.reason, options.ttl),
      toWaitOptions(options.wait),
    );
    console.log(describeLock(lock));
    return true;
  });
}
