import { describeLock, isLockActive, readLock, removeLock } from '../deploy/publishing-lock.js';
import { fail } from '../problems/problem.js';
import { type BucketOptions, withBucket } from './bucket-session.js';

export function run(options: BucketOptions & { force?: boolean }): Promise<boolean> {
  return withBucket(options, async (bucket) => {
    const held = await readLock(bucket);
    if (held?.lock.kind === 'deploy' && isLockActive(held.lock) && !options.force) {
      fail({}, describeLock(held.lock), 'If you know that it has died, add --force.');
    }
    if (!held) {
      console.log('Publishing was not locked.');
      return true;
    }
    const isRemoved = await removeLock(bucket, held);
    if (!isRemoved) {
      fail(
        {},
        'The lock changed while it was being removed, so it was left.',
        'See whose it is with "postfold status".',
      );
    }
    console.log('Publishing is unlocked.');
    return true;
  });
}
