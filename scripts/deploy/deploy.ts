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

const UPLOADS_AT_ONCE = 16;
/** Far fewer mean the whole site already. Where there is no CloudFront, the list would grow for ever. */
const MOST_STALE = 200;

export interface DeployOptions {
  force: boolean;
  waiting: WaitOptions;
  progress: Progress;
  /** When this run of CodeBuild was started. Of two pushes, the earlier may be the slower to get here. */
  buildStarted?: number;
}

export interface DeployResult {
  sent: string[];
  deleted: string[];
  invalidated: string[];
  /** Nothing was done, as a later build has been published. */
  overtaken?: boolean;
}

interface Prepared {
  record: DeployRecord;
  etags: Map<string, string>;
  plan: DeployPlan;
  stale: string[];
}

async function prepare(build: LocalBuild, bucket: Bucket, force: boolean): Promise<Prepared> {
  const record = await readRecord(bucket);
  const etags = await bucket.list();
  const plan = planDeploy(build.files, record, etags, bucket.target.graceDays, Date.now());
  const { before, removed } = plan.pages;
  if (removed > before / 2 && !force)
    fail(
      {},
      `This deploy would remove ${removed} of the site's ${before} pages.`,
      'If that is meant, add --force.',
    );
  return {
    record,
    etags,
    plan,
    stale: [...new Set([...record.stale, ...plan.stale])].slice(0, MOST_STALE),
  };
}

/** What a deploy would do. It changes nothing and takes no lock. */
export async function dryRunDeploy(build: LocalBuild, bucket: Bucket, force: boolean): Promise<DeployResult> {
  const { plan, stale } = await prepare(build, bucket, force);
  const invalidated = bucket.target.distribution ? invalidationPaths(stale, build.basePath) : [];
  return { sent: plan.uploads.flat().map(({ path }) => path), deleted: plan.deletions.flat(), invalidated };
}

export function deploy(
  build: LocalBuild,
  bucket: Bucket,
  { force, waiting, progress, buildStarted }: DeployOptions,
): Promise<DeployResult> {
  return withLease(bucket, waiting, async (confirm) => {
    const { record, etags, plan, stale } = await prepare(build, bucket, force);
    if (buildStarted && buildStarted < (record.buildStarted ?? 0) && !force)
      return { sent: [], deleted: [], invalidated: [], overtaken: true };
    const store = async (changes: Partial<DeployRecord>): Promise<void> => {
      confirm();
      await bucket.writeJson(RECORD_FILE, Object.assign(record, changes));
    };
    const total = plan.uploads.flat().length;
    const deleted = plan.deletions.flat();
    const sent: string[] = [];
    const hasWork = total + deleted.length > 0 || !record.finished || buildStarted !== undefined;
    // Stored first, so that a run that is cut off leaves no object and no cached copy that the next does not know of.
    if (hasWork)
      await store({
        finished: false,
        objects: plan.claimed,
        stale,
        buildStarted: buildStarted ?? record.buildStarted,
      });
    for (const round of plan.uploads) {
      await eachLimited(round, UPLOADS_AT_ONCE, async (file) => {
        confirm();
        etags.set(file.path, await bucket.write(file.path, file.read(), file.headers));
        progress('Sending files', sent.push(file.path), total);
      });
    }
    for (const round of plan.deletions) {
      confirm();
      await bucket.remove(round);
    }
    if (hasWork) {
      const objects = [
        ...build.files.map((file) => toRecordedObject(file, etags.get(file.path))),
        ...plan.retired,
      ];
      await store({
        finished: true,
        objects,
        lastDeploy: { at: new Date().toISOString(), by: currentUserName() },
      });
    }
    if (!bucket.target.distribution || stale.length === 0) return { sent, deleted, invalidated: [] };
    const invalidated = await (
      await import('./cloudfront.js')
    ).invalidate(invalidationPaths(stale, build.basePath), build.basePath, bucket.target);
    await store({ stale: [] });
    return { sent, deleted, invalidated };
  });
}
