import { findOutput } from '../pipeline/find-output.js';
import { resolveSettings } from '../pipeline/options.js';
import type { Bucket } from '../deploy/bucket.js';
import { deploy, type DeployResult, dryRunDeploy } from '../deploy/deploy.js';
import { type LocalBuild, readLocalBuild } from '../deploy/local-build.js';
import { describeLock, isLockActive, readLock } from '../deploy/publishing-lock.js';
import { type BucketOptions, type Wait, toWaitOptions, withBucket } from './bucket-session.js';
import { showProgress } from './progress.js';
import { pluralize } from './report.js';

type Options = BucketOptions & { dryRun?: boolean; force?: boolean; wait?: Wait };

function formatCounts({ sent, deleted, invalidated }: DeployResult): string {
  return `${pluralize(sent.length, 'file')} sent, ${deleted.length} deleted, ${pluralize(invalidated.length, 'path')} invalidated`;
}

async function printDryRun(build: LocalBuild, bucket: Bucket, { force = false }: Options): Promise<void> {
  const result = await dryRunDeploy(build, bucket, force);
  for (const path of result.sent) console.log(`send ${path}`);
  for (const path of result.deleted) console.log(`delete ${path}`);
  for (const path of result.invalidated) console.log(`invalidate ${path}`);
  const held = await readLock(bucket);
  if (held && isLockActive(held.lock)) console.log(describeLock(held.lock));
  console.log(
    `Dry run, so nothing changed in ${bucket.name}. A deploy would end with ${formatCounts(result)}.`,
  );
}

async function publish(build: LocalBuild, bucket: Bucket, { force = false, wait }: Options): Promise<void> {
  const result = await deploy(build, bucket, {
    force,
    buildStarted: Number(process.env.CODEBUILD_START_TIME) || undefined,
    waiting: toWaitOptions(wait),
    progress: showProgress(),
  });
  if (result.overtaken) {
    console.log('A build that started after this one has been published, so this one is not.');
  } else {
    console.log(`Deployed to ${bucket.name}: ${formatCounts(result)}.`);
  }
}

export async function run(options: Options): Promise<boolean> {
  const deployTo = async (bucket: Bucket): Promise<void> => {
    const out = await findOutput(resolveSettings(options));
    const build = readLocalBuild(out, options.force ?? false);
    if (options.dryRun) await printDryRun(build, bucket, options);
    else await publish(build, bucket, options);
  };
  await withBucket(options, deployTo, { needsValidConfig: true });
  return true;
}
