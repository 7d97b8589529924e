import type { Bucket } from '../deploy/bucket.js';
import { describeLock, isLockActive, type Lock, readLock } from '../deploy/publishing-lock.js';
import { type DeployRecord, readRecord } from '../deploy/record.js';
import { type BucketOptions, withBucket } from './bucket-session.js';
import { pluralize, printJson } from './report.js';

/** What `--json` prints. */
interface Status {
  locked: boolean;
  lock: Pick<Lock, 'kind' | 'who' | 'reason' | 'until'> | null;
  lastDeploy: NonNullable<DeployRecord['lastDeploy']> | null;
  finished: boolean;
  files: number;
  pendingInvalidations: number;
}

async function readStatus(bucket: Bucket): Promise<Status> {
  const held = await readLock(bucket);
  const record = await readRecord(bucket);
  const lock = held && isLockActive(held.lock) ? held.lock : undefined;
  return {
    locked: lock !== undefined,
    lock: lock ? { kind: lock.kind, who: lock.who, reason: lock.reason, until: lock.until } : null,
    lastDeploy: record.lastDeploy ?? null,
    finished: record.finished,
    files: record.objects.filter(({ retired }) => !retired).length,
    pendingInvalidations: bucket.target.distribution ? record.stale.length : 0,
  };
}

function printStatus(
  { lock, lastDeploy, finished, files, pendingInvalidations }: Status,
  bucket: Bucket,
): void {
  console.log(lock ? describeLock(lock) : 'Publishing is not locked.');
  console.log(
    lastDeploy
      ? `${bucket.name} has ${pluralize(files, 'file')}, deployed at ${lastDeploy.at} by ${lastDeploy.by}.`
      : `No deploy to ${bucket.name} has finished yet.`,
  );
  if (!finished) {
    console.log('A deploy is running or was cut off; the next one finishes its work.');
  } else if (pendingInvalidations > 0) {
    console.log(
      `CloudFront may hold old copies of ${pluralize(pendingInvalidations, 'file')}; the next deploy invalidates them.`,
    );
  }
}

export function run(options: BucketOptions & { json?: boolean }): Promise<boolean> {
  return withBucket(options, async (bucket) => {
    const status = await readStatus(bucket);
    if (options.json) printJson(status);
    else printStatus(status, bucket);
    return true;
  });
}
