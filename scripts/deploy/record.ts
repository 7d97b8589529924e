import * as v from 'valibot';
import { fail } from '../problems/problem.js';
import type { Bucket } from './bucket.js';

export const RECORD_FILE = '.postfold/deploy.json';
const RECORD_VERSION = 1;

const recordedObject = v.object({
  path: v.string(),
  /** The MD5 of the content that was last sent, and the ETag that S3 gave it. Under KMS the two differ. */
  md5: v.optional(v.string()),
  etag: v.optional(v.string()),
  headers: v.optional(v.string()),
  /** The ETag of someone else's object that this one is about to replace. */
  replaces: v.optional(v.string()),
  immutable: v.optional(v.boolean()),
  page: v.optional(v.boolean()),
  owners: v.optional(v.array(v.string())),
  /** When a hashed file left the site. */
  retired: v.optional(v.string()),
});

const recordSchema = v.object({
  formatVersion: v.literal(RECORD_VERSION),
  finished: v.boolean(),
  lastDeploy: v.optional(v.object({ at: v.string(), by: v.string() })),
  /** When the CodeBuild run that last changed the site was started, in milliseconds. */
  buildStarted: v.optional(v.number()),
  /** Paths that CloudFront may still hold an old copy of. */
  stale: v.array(v.string()),
  objects: v.array(recordedObject),
});

/** What the record of any version of Postfold has. */
const versionedJson = v.pipe(v.string(), v.parseJson(), v.looseObject({ formatVersion: v.number() }));

export type RecordedObject = v.InferOutput<typeof recordedObject>;
/** Which objects of a bucket are Postfold's. Nothing else is ever deleted. */
export type DeployRecord = v.InferOutput<typeof recordSchema>;

export async function readRecord(bucket: Bucket): Promise<DeployRecord> {
  const stored = await bucket.read(RECORD_FILE);
  if (!stored) return { formatVersion: RECORD_VERSION, finished: true, stale: [], objects: [] };
  const parsed = v.safeParse(versionedJson, stored.text);
  if (parsed.success && parsed.output.formatVersion > RECORD_VERSION) {
    fail({}, `${bucket.name} was deployed by a newer Postfold.`, 'Upgrade this one.');
  }
  const record = v.safeParse(recordSchema, parsed.output);
  if (record.success) return record.output;
  return fail(
    {},
    `${bucket.name}${RECORD_FILE} is damaged, so nothing was changed.`,
    'Restore an earlier version of it; or delete it, and files of earlier deploys stay for good.',
  );
}
