import { randomUUID } from 'node:crypto';
import { CloudFrontClient, CreateInvalidationCommand } from '@aws-sdk/client-cloudfront';
import { clientSettings, explainFailure, errorNameOf, withRetries } from './aws-calls.js';
import { wholeSitePaths } from './invalidation-paths.js';
import type { Target } from './target.js';

/** @returns the paths that were invalidated: the whole site, if CloudFront would not take so many. */
export async function invalidate(paths: string[], basePath: string, target: Target): Promise<string[]> {
  const client = new CloudFrontClient({
    ...clientSettings(target),
    endpoint: process.env.AWS_ENDPOINT_URL_CLOUDFRONT ?? target.endpoint,
  });
  const send = async (Items: string[]): Promise<string[]> => {
    // One reference for all tries, so that a retry is not paid for twice.
    const InvalidationBatch = { CallerReference: randomUUID(), Paths: { Quantity: Items.length, Items } };
    await withRetries(() =>
      client.send(new CreateInvalidationCommand({ DistributionId: target.distribution, InvalidationBatch })),
    );
    return Items;
  };
  try {
    return await send(paths).catch((cause: unknown) => {
      if (
        /^(?:TooManyInvalidationsInProgress|BatchTooLarge|Throttling|InvalidArgument)$/.test(
          errorNameOf(cause),
        )
      )
        return send(wholeSitePaths(basePath));
      throw cause;
    });
  } catch (cause) {
    throw explainFailure(
      cause,
      `invalidate the distribution ${target.distribution ?? ''}, which the next deploy will try again`,
      target,
    );
  } finally {
    client.destroy();
  }
}
