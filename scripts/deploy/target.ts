import type { Config } from '../config/config.js';
import { fail } from '../problems/problem.js';
import { chooseRegion, type Region } from './region.js';

export interface TargetOptions {
  bucket?: string;
  distribution?: string;
  prefix?: string;
  endpoint?: string;
  region?: string;
}

/** Where a site is published. */
export interface Target extends Omit<TargetOptions, 'region'>, Region {
  bucket: string;
  /** Empty, or with a slash at its end. */
  prefix: string;
  graceDays: number;
}

function firstNonEmpty(...values: (string | undefined)[]): string | undefined {
  return values.find(Boolean);
}

function parseBucketName(text: string | undefined): string {
  const bucket = text?.replace(/^s3:\/\/|\/$/g, '');
  if (!bucket) {
    return fail(
      {},
      'No bucket is named: give --bucket, set BUCKET_NAME, or put "deploy.bucket" in the config.',
      '',
    );
  }
  if (bucket.includes('/')) {
    fail({}, `"${bucket}" is a path and not a bucket's name: give what follows the slash as --prefix.`, '');
  }
  return bucket;
}

function parsePrefix(text: string): string {
  const folders = text.split('/').filter(Boolean);
  if (folders.includes('.') || folders.includes('..'))
    fail({}, 'A prefix can\'t have "." or ".." in it.', '');
  return folders.map((folder) => `${folder}/`).join('');
}

/** A flag comes before the environment, and that before the config. An empty value counts as none. */
export async function resolveTarget(
  flags: TargetOptions,
  { deploy }: Config,
  env: NodeJS.ProcessEnv,
): Promise<Target> {
  const bucket = parseBucketName(firstNonEmpty(flags.bucket, env.BUCKET_NAME, deploy.bucket));
  const endpoint = firstNonEmpty(flags.endpoint, deploy.endpoint);
  if (endpoint && !/^https?:\/\/./.test(endpoint)) {
    fail({}, `The endpoint "${endpoint}" needs http:// or https:// before it.`, '');
  }
  const prefix = parsePrefix(flags.prefix ?? deploy.prefix ?? '');
  const distribution = firstNonEmpty(flags.distribution, env.DISTRIBUTION_ID, deploy.distribution);
  // For the region, the config comes before the environment.
  const namedRegion = firstNonEmpty(flags.region, deploy.region, env.AWS_REGION, env.AWS_DEFAULT_REGION);
  const regions = await chooseRegion(namedRegion);
  return { bucket, endpoint, distribution, prefix, ...regions, graceDays: deploy.graceDays };
}
