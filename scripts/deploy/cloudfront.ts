import { randomUUID } from 'node:crypto';
import { CloudFrontClient, CreateInvalidationCommand } from '@aws-sdk/client-cloudfront';
import { clientSettings, explainFailure, errorNameOf, withRetries } from './aws-calls.js';
import { wholeSitePaths } from './invalidation-paths.js';
import type { Target } from './target.js';

/** The errors with which CloudFront refuses a list of paths, though it may take one wildcard. */
const PATHS_REFUSED = ['TooManyInvalidationsInProgress', 'BatchTooLarge', 'Throttling', 'InvalidArgument'];

async function sendInvalidation(client: CloudFrontClient, paths: string[], target: Target): Promise<void> {
  // Every retry has the same reference, so that it is not paid for twice.
  const batch = { CallerReference: randomUUID(), Paths: { Quantity: paths.length, Items: paths } };
  const input = { DistributionId: target.distribution, InvalidationBatch: batch };
  await withRetries(() => client.send(new CreateInvalidationCommand(input)));
}

async function invalidateOrWiden(
  client: CloudFrontClient,
  paths: string[],
  basePath: string,
  target: Target,
): Promise<string[]> {
  try {
    await sendInvalidation(client, paths, target);
    return paths;
  } catch (cause) {
    if (!PATHS_REFUSED.includes(errorNameOf(cause))) throw cause;
  }
  const wholeSite = wholeSitePaths(basePath);
  await sendInvalidation(client, wholeSite, target);
  return wholeSite;
}

/** @returns the paths that were invalidated, which stand for the whole site if CloudFront would not take so many. */
export async function invalidate(paths: string[], basePath: string, target: Target): Promise<string[]> {
  const client = new CloudFrontClient({
    ...clientSettings(target),
    endpoint: process.env.AWS_ENDPOINT_URL_CLOUDFRONT ?? target.endpoint,
  });
  try {
    return await invalidateOrWiden(client, paths, basePath, target);
  } catch (cause) {
    const action = `invalidate the distribution ${target.distribution ?? ''}, which the next deploy will try again`;
    throw explainFailure(cause, action, target);
  } finally {
    client.destroy();
  }
}
