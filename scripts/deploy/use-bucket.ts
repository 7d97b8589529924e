import type { Config } from '../config/config.js';
import type { Problem } from '../problems/problem.js';
import type { Bucket } from './bucket.js';
import { resolveTarget, type TargetOptions } from './target.js';

/** Connects to the bucket, runs `work` and disconnects. The AWS SDK is loaded only once a bucket is named. */
export async function withBucketClient<T>(
  options: TargetOptions,
  config: Config,
  work: (bucket: Bucket) => Promise<T>,
  warn?: (problem: Problem) => void,
): Promise<T> {
  const target = await resolveTarget(options, config, process.env);
  // The SDK's version is pinned, so its notice about later ones is not for our users.
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= 'true';
  const { Bucket } = await import('./bucket.js');
  const bucket = new Bucket(target, warn);
  try {
    return await work(bucket);
  } finally {
    bucket.close();
  }
}
