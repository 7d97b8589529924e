// Changes an object only if it is still as it was read. A store may support all, some or none of S3's conditions.
import { warning } from '../problems/problem.js';
import type { Bucket, ConditionalResult } from './bucket.js';

function warnOfNoConditions(bucket: Bucket, verb: 'refuses' | 'ignores'): void {
  bucket.warn(
    warning(
      {},
      `The store of ${bucket.name} ${verb} conditional writes, so two deploys that start together may both get the lock.`,
      'Run them one at a time.',
    ),
  );
}

async function readEtag(bucket: Bucket, path: string): Promise<string | null> {
  const stored = await bucket.read(path);
  return stored?.etag ?? null;
}

/** HTTP puts an ETag in quotes, but some stores match it only without them. */
async function changeIfMatching(
  bucket: Bucket,
  path: string,
  etag: string,
  change: (IfMatch: string) => Promise<ConditionalResult>,
): Promise<ConditionalResult> {
  const outcome = await change(`"${etag}"`);
  if (outcome !== 'unmet') return outcome;
  const isUnchanged = (await readEtag(bucket, path)) === etag;
  return isUnchanged ? change(etag) : outcome;
}

/**
 * @param expectedEtag the ETag that the object must have, or null if there must be no object.
 * @returns whether the store took the write.
 */
export async function writeIfUnchanged(
  bucket: Bucket,
  path: string,
  value: unknown,
  expectedEtag: string | null,
): Promise<boolean> {
  const outcome = await (expectedEtag === null
    ? bucket.writeJsonIf(path, value, { IfNoneMatch: '*' })
    : changeIfMatching(bucket, path, expectedEtag, (IfMatch) =>
        bucket.writeJsonIf(path, value, { IfMatch }),
      ));
  if (outcome !== 'unsupported') return outcome === 'done';
  warnOfNoConditions(bucket, 'refuses');
  if ((await readEtag(bucket, path)) !== expectedEtag) return false;
  await bucket.writeJson(path, value);
  return true;
}

/** Warns if the store takes a write that it should refuse. `value` is what the object holds, so no harm is done. */
export async function probeConditions(bucket: Bucket, path: string, value: unknown): Promise<void> {
  const outcome = await bucket.writeJsonIf(path, value, { IfNoneMatch: '*' });
  if (outcome !== 'unmet') warnOfNoConditions(bucket, outcome === 'done' ? 'ignores' : 'refuses');
}

/** @returns false if another object has taken its place. That object is not removed. */
export async function removeIfUnchanged(bucket: Bucket, path: string, etag: string): Promise<boolean> {
  const outcome = await changeIfMatching(bucket, path, etag, (IfMatch) =>
    bucket.removeOne(path, { IfMatch }),
  );
  if (outcome === 'done') return true;
  const stored = await bucket.read(path);
  if (stored?.etag !== etag) return !stored;
  // The object is the same, so the store must have refused the condition itself.
  await bucket.removeOne(path);
  return true;
}
