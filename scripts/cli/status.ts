import { describeLock, isLockActive, readLock } from '../deploy/publishing-lock.js';
import { readRecord } from '../deploy/record.js';
import { type BucketOptions, withBucket } from './bucket-session.js';
import { pluralize, printJson } from './report.js';

export function run(options: BucketOptions & { json?: boolean }): Promise<boolean> {
  return withBucket(options, async (bucket) => {
    const held = await readLock(bucket);
    const { lastDeploy, finished, objects, ...record } = await readRecord(bucket);
    const stale = bucket.target.distribution ? record.stale : [];
    const lock = held && isLockActive(held.lock) ? held.lock : undefined;
    const files = objects.filter(({ retired }) => !retired).length;
    if (options.json) {
      const shown = lock ? { kind: lock.kind, who: lock.who, reason: lock.reason, until: lock.until } : null;
      printJson({
        locked: lock !== undefined,
        lock: shown,
        lastDeploy: lastDeploy ?? null,
        finished,
        files,
        pendingInvalidations: stale.length,
      });
      return true;
    }
    console.log(lock ? describeLock(lock) : 'Publishing is not locked.');
    console.log(
      lastDeploy
        ? `${bucket.name} has ${pluralize(files, 'file')}, deployed at ${lastDeploy.at} by ${lastDeploy.by}.`
        : `No deploy to ${bucket.name} has finished yet.`,
    );
    if (!finished) console.log('A deploy is running or was cut off; the next one finishes its work.');
    else if (stale.length > 0)
      console.log(
        `CloudFront may hold old copies of ${pluralize(stale.length, 'file')}; the next deploy invalidates them.`,
      );
    return true;
  });
}
