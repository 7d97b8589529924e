import { findOutput } from '../pipeline/find-output.js';
import { resolveSettings } from '../pipeline/options.js';
import { deploy, dryRunDeploy } from '../deploy/deploy.js';
import { readLocalBuild } from '../deploy/local-build.js';
import { describeLock, isLockActive, readLock } from '../deploy/publishing-lock.js';
import { type BucketOptions, type Wait, toWaitOptions, withBucket } from './bucket-session.js';
import { showProgress } from './progress.js';
import { pluralize } from './report.js';

export function run(
  options: BucketOptions & { dryRun?: boolean; force?: boolean; wait?: Wait },
): Promise<boolean> {
  const { dryRun, force = false, wait } = options;
  return withBucket(
    options,
    async (bucket) => {
      const build = readLocalBuild(await findOutput(resolveSettings(options)), force);
      const buildStarted = Number(process.env.CODEBUILD_START_TIME) || undefined;
      const { sent, deleted, invalidated, overtaken } = await (dryRun
        ? dryRunDeploy(build, bucket, force)
        : deploy(build, bucket, {
            force,
            buildStarted,
            waiting: toWaitOptions(wait),
            progress: showProgress(),
          }));
      if (overtaken) {
        console.log('A build that started after this one has been published, so this one is not.');
        return true;
      }
      const counts = `${pluralize(sent.length, 'file')} sent, ${deleted.length} deleted, ${pluralize(invalidated.length, 'path')} invalidated`;
      if (dryRun) {
        for (const [verb, paths] of Object.entries({ send: sent, delete: deleted, invalidate: invalidated }))
          for (const path of paths) console.log(`${verb} ${path}`);
        const held = await readLock(bucket);
        if (held && isLockActive(held.lock)) console.log(describeLock(held.lock));
      }
      console.log(
        dryRun
          ? `Dry run, so nothing changed in ${bucket.name}. A deploy would end with ${counts}.`
          : `Deployed to ${bucket.name}: ${counts}.`,
      );
      return true;
    },
    false,
  );
}
