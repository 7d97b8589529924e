import { type Config, resolveConfig } from '../config/config.js';
import type { Bucket } from '../deploy/bucket.js';
import { describeLock } from '../deploy/publishing-lock.js';
import type { WaitOptions } from '../deploy/take-lock.js';
import type { TargetOptions } from '../deploy/target.js';
import { withBucketClient } from '../deploy/use-bucket.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { startRevision } from '../pipeline/revision.js';
import { withSession } from '../pipeline/session.js';
import { toProblems, warning } from '../problems/problem.js';
import { printProblems, createProblemPrinter } from './report.js';

export type BucketOptions = BuildOptions & TargetOptions;
/** `--wait` alone, or with a time in milliseconds. */
export type Wait = true | number | undefined;

/** With `--bucket`, a broken config gives only warnings, so that it can't stand in the way of a freeze. */
async function loadConfigOrDefaults(options: BucketOptions, needsValidConfig: boolean): Promise<Config> {
  const settings = resolveSettings(options);
  try {
    return await withSession(settings, startRevision);
  } catch (cause) {
    if (needsValidConfig || !options.bucket) throw cause;
    const mend = 'Only the flags and the environment are used.';
    printProblems(toProblems(cause).map((problem) => warning(problem, problem.message, mend)));
    return resolveConfig({}, { text: '' }, '');
  }
}

export async function withBucket<T>(
  options: BucketOptions,
  work: (bucket: Bucket) => Promise<T>,
  { needsValidConfig = false } = {},
): Promise<T> {
  const config = await loadConfigOrDefaults(options, needsValidConfig);
  const print = createProblemPrinter();
  return withBucketClient(options, config, work, (problem) => {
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
