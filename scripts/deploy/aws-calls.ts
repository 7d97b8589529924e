import retry from 'p-retry';
import { errorCode } from '../disk/paths.js';
import { error, ProblemError, reasonOf } from '../problems/problem.js';
import type { Target } from './target.js';

const NETWORK_FAULT = /^(?:ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E\w+UNREACH)/;
const BAD_KEYS =
  /^(?:InvalidAccessKeyId|SignatureDoesNotMatch|ExpiredToken|InvalidToken|InvalidClientTokenId)/;

interface AwsFault {
  name?: string;
  $metadata?: { httpStatusCode?: number; clockSkewCorrected?: boolean };
}

export const httpStatusOf = (cause: unknown): number => (cause as AwsFault).$metadata?.httpStatusCode ?? 0;
export const errorNameOf = (cause: unknown): string => (cause as AwsFault).name ?? '';

export const isWrongRegion = (cause: unknown): boolean =>
  /^(?:AuthorizationHeaderMalformed|InvalidRegion|IllegalLocationConstraint)/.test(errorNameOf(cause));

const isUnreachable = (cause: unknown): boolean =>
  NETWORK_FAULT.test(errorCode(cause) ?? '') || errorNameOf(cause) === 'TimeoutError';

function isPassing(cause: unknown): boolean {
  const status = httpStatusOf(cause);
  const isBusy =
    status === 429 || status === 409 || /Throttl|SlowDown|RequestTimeout/.test(errorNameOf(cause));
  return (
    (status >= 500 && status !== 501) ||
    isBusy ||
    isUnreachable(cause) ||
    Boolean((cause as AwsFault).$metadata?.clockSkewCorrected)
  );
}

/** The SDK's own retries share a quota, which a long upload on a bad day uses up. So it tries once, and we retry. */
export function clientSettings({ region }: Target): {
  region: string;
  maxAttempts: number;
  requestHandler: Record<string, number>;
} {
  return { region, maxAttempts: 1, requestHandler: { connectionTimeout: 10_000, socketTimeout: 30_000 } };
}

export function withRetries<T>(call: () => Promise<T>): Promise<T> {
  return retry(call, {
    retries: 9,
    minTimeout: 25,
    maxTimeout: 1500,
    randomize: true,
    shouldRetry: isPassing,
  });
}

/** One plain sentence for what AWS, or the way to it, did. */
export function explainFailure(
  cause: unknown,
  action: string,
  { bucket, distribution, endpoint, region }: Target,
): ProblemError {
  if (cause instanceof ProblemError) return cause;
  const name = errorNameOf(cause);
  const sentence = (): string => {
    if (name === 'CredentialsProviderError')
      return 'No AWS credentials were found: set AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.';
    if (name === 'NoSuchBucket')
      return `The bucket "${bucket}" does not exist: check its name, or create it.`;
    if (name === 'NoSuchDistribution')
      return `The distribution "${distribution ?? ''}" does not exist: check its id.`;
    if (isWrongRegion(cause))
      return `${endpoint ?? 'AWS'} did not accept the region "${region}" (${reasonOf(cause)}): give the bucket's own as --region.`;
    if (BAD_KEYS.test(name))
      return `AWS did not accept the credentials (${name}): check them, or sign in again.`;
    if (httpStatusOf(cause) === 403)
      return `Access was denied to ${action}: give these credentials that right.`;
    if (isUnreachable(cause))
      return `${endpoint ?? 'AWS'} could not be reached to ${action}: check the network, then run this again.`;
    return `AWS failed to ${action} (${name}: ${reasonOf(cause)}): run this again.`;
  };
  return new ProblemError(error({}, sentence(), ''));
}
