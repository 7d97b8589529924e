import { eachLimited } from '../engine/each-limited.js';
import type { Progress } from '../engine/progress.js';
import { fail } from '../problems/problem.js';
import type { Bucket } from './bucket.js';
import { invalidationPaths } from './invalidation-paths.js';
import { withLease } from './lease.js';
import type { LocalBuild } from './local-build.js';
import { type DeployPlan, planDeploy, toRecordedObject } from './plan.js';
import { currentUserName } from './publishing-lock.js';
import { type DeployRecord, readRecord, RECORD_FILE } from './record.js';
import type { WaitOptions } from './take-lock.js';

const MAX_CONCURRENT_UPLOADS = 16;
/** Without CloudFront the list would grow for ever. Nothing is lost, as far fewer paths invalidate the whole site. */
const MAX_STALE_PATHS = 200;

export interface DeployOptions {
  force: boolean;
  waiting: WaitOptions;
  progress: Progress;
  /** When this run of CodeBuild was started. The build of an earlier push may reach its deploy later. */
  buildStarted?: number;
}

export interface DeployResult {
  sent: string[];
  deleted: string[];
  invalidated: string[];
  /** True if nothing was done, because a later build has been published. */
  overtaken?: boolean;
}

interface PreparedDeploy {
  record: DeployRecord;
  etags: Map<string, string>;
  plan: DeployPlan;
  stale: string[];
}

async function prepareDeploy(build: LocalBuild, bucket: Bucket, force: boolean): Promise<PreparedDeploy> {
  const record = await readRecord(bucket);
  const etags = await bucket.list();
  const plan = planDeploy(build.files, record, etags, bucket.target.graceDays, Date.now());
  const { before, removed } = plan.pages;
  if (removed > before / 2 && !force) {
    fail(
      {},
      `This deploy would remove ${removed} of the site's ${before} pages.`,
      'If that is meant, add --force.',
    );
  }
  const stale = [...new Set([...record.stale, ...plan.stale])].slice(0, MAX_STALE_PATHS);
  return { record, etags, plan, stale };
}

/** Returns what a deploy would do. It changes nothing and takes no lock. */
export async function dryRunDeploy(build: LocalBuild, bucket: Bucket, force: boolean): Promise<DeployResult> {
  const { plan, stale } = await prepareDeploy(build, bucket, force);
  const invalidated = bucket.target.distribution ? invalidationPaths(stale, build.basePath) : [];
  return { sent: plan.uploads.flat().map(({ path }) => path), deleted: plan.deletions.flat(), invalidated };
}

/**
 * Sends the planned files, and notes their new ETags in `etags`.
 * @returns their paths, in the order in which they arrived.
 */
async function uploadFiles(
  bucket: Bucket,
  { plan, etags }: PreparedDeploy,
  progress: Progress,
  confirmLease: () => void,
): Promise<string[]> {
  const total = plan.uploads.flat().length;
  const sent: string[] = [];
  for (const round of plan.uploads) {
    await eachLimited(round, MAX_CONCURRENT_UPLOADS, async (file) => {
      confirmLease();
      const etag = await bucket.write(file.path, file.read(), file.headers);
      etags.set(file.path, etag);
      sent.push(file.path);
      progress('Sending files', sent.length, total);
    });
  }
  return sent;
}

async function deployUnderLease(
  build: LocalBuild,
  bucket: Bucket,
  { force, progress, buildStarted }: DeployOptions,
  confirmLease: () => void,
): Promise<DeployResult> {
  const prepared = await prepareDeploy(build, bucket, force);
  const { record, etags, plan, stale } = prepared;
  if (buildStarted && buildStarted < (record.buildStarted ?? 0) && !force) {
    return { sent: [], deleted: [], invalidated: [], overtaken: true };
  }
  const updateRecord = async (changes: Partial<DeployRecord>): Promise<void> => {
    confirmLease();
    Object.assign(record, changes);
    await bucket.writeJson(RECORD_FILE, record);
  };

  const deleted = plan.deletions.flat();
  const changesFiles = plan.uploads.flat().length > 0 || deleted.length > 0;
  const changesRecord = changesFiles || !record.finished || buildStarted !== undefined;
  // The record is stored first, so that a run that is cut off leaves no object or cached copy unknown to the next run.
  if (changesRecord) {
    await updateRecord({
      finished: false,
      objects: plan.claimed,
      stale,
      buildStarted: buildStarted ?? record.buildStarted,
    });
  }
  const sent = await uploadFiles(bucket, prepared, progress, confirmLease);
  for (const round of plan.deletions) {
    confirmLease();
    await bucket.remove(round);
  }
  if (changesRecord) {
    const current = build.files.map((file) => toRecordedObject(file, etags.get(file.path)));
    const lastDeploy = { at: new Date().toISOString(), by: currentUserName() };
    await updateRecord({ finished: true, objects: [...current, ...plan.retired], lastDeploy });
  }

  if (!bucket.target.distribution || stale.length === 0) return { sent, deleted, invalidated: [] };
  const { invalidate } = await import('./cloudfront.js');
  const invalidated = await invalidate(
    invalidationPaths(stale, build.basePath),
    build.basePath,
    bucket.target,
  );
  await updateRecord({ stale: [] });
  return { sent, deleted, invalidated };
}

export function deploy(build: LocalBuild, bucket: Bucket, options: DeployOptions): Promise<DeployResult> {
  return withLease(bucket, options.waiting, (confirmLease) =>
    deployUnderLease(build, bucket, options, confirmLease),
  );
}
