import { resolveConfig } from '../config/config.js';
import type { Bucket } from '../deploy/bucket.js';
import { describeLock } from '../deploy/publishing-lock.js';
import type { WaitOptions } from '../deploy/take-lock.js';
import type { TargetOptions } from '../deploy/target.js';
import { useBucket } from '../deploy/use-bucket.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { startRevision } from '../pipeline/revision.js';
import { withSession } from '../pipeline/session.js';
import { toProblems, warning } from '../problems/problem.js';
import { printProblems, problemPrinter } from './report.js';

export type BucketOptions = BuildOptions & TargetOptions;
/** `--wait` alone, or with a time in milliseconds. */
export type Wait = true | number | undefined;

export async function withBucket<T>(
  options: BucketOptions,
  work: (bucket: Bucket) => Promise<T>,
  isUrgent = true,
): Promise<T> {
  const config = await withSession(resolveSettings(options), startRevision).catch((cause: unknown) => {
    // A slip in the config must not stand in the way of a freeze.
    if (!isUrgent || !options.bucket) throw cause;
    printProblems(
      toProblems(cause).map((problem) =>
        warning(problem, problem.message, 'Only the flags and the environment are used.'),
      ),
    );
    return resolveConfig({}, { text: '' }, '');
  });
  const print = problemPrinter();
  return useBucket(options, config, work, (problem) => {
    print([problem]);
  });
}

export function toWaitOptions(wait: Wait): WaitOptions {
  return {
    milliseconds: wait === true ? Infinity : (wait ?? 0),
    onWait: (lock) => {
      console.log(`${describeLock(lock)} Waiting…`);
    },
  };
}
