// Changes to an object that hold only if it is as it was read, on stores that have all, some or none of S3's conditions.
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

const hasEtag = async (bucket: Bucket, path: string, etag: string): Promise<boolean> =>
  (await bucket.read(path))?.etag === etag;

/** HTTP puts an ETag in quotes, but some stores match it only without them. */
async function ifMatching(
  bucket: Bucket,
  path: string,
  etag: string,
  change: (IfMatch: string) => Promise<ConditionalResult>,
): Promise<ConditionalResult> {
  const outcome = await change(`"${etag}"`);
  return outcome === 'unmet' && (await hasEtag(bucket, path, etag)) ? change(etag) : outcome;
}

/**
 * @param replacing the ETag that the object must have, or null if there must be no object.
 * @returns whether the store took the write.
 */
export async function writeIfUnchanged(
  bucket: Bucket,
  path: string,
  value: unknown,
  replacing: string | null,
): Promise<boolean> {
  const outcome = await (replacing === null
    ? bucket.writeJsonIf(path, value, { IfNoneMatch: '*' })
    : ifMatching(bucket, path, replacing, (IfMatch) => bucket.writeJsonIf(path, value, { IfMatch })));
  if (outcome !== 'unsupported') return outcome === 'done';
  warnOfNoConditions(bucket, 'refuses');
  if (((await bucket.read(path))?.etag ?? null) !== replacing) return false;
  await bucket.writeJson(path, value);
  return true;
}

/** Warns if the store takes a write that it should refuse. `value` is what the object holds, so no harm is done. */
export async function probeConditions(bucket: Bucket, path: string, value: unknown): Promise<void> {
  const outcome = await bucket.writeJsonIf(path, value, { IfNoneMatch: '*' });
  if (outcome !== 'unmet') warnOfNoConditions(bucket, outcome === 'done' ? 'ignores' : 'refuses');
}

/** @returns false if another object is there now, which is left. */
export async function removeIfUnchanged(bucket: Bucket, path: string, etag: string): Promise<boolean> {
  const outcome = await ifMatching(bucket, path, etag, (IfMatch) => bucket.removeOne(path, { IfMatch }));
  if (outcome === 'done') return true;
  const stored = await bucket.read(path);
  if (stored?.etag !== etag) return !stored;
  // The object is the same, so it is the condition that the store won't take.
  await bucket.removeOne(path);
  return true;
}
