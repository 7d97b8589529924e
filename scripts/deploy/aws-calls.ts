import retry from 'p-retry';
import { errorCode } from '../disk/paths.js';
import { error, ProblemError, reasonOf } from '../problems/problem.js';
import type { Target } from './target.js';

const NETWORK_ERROR_CODE = /^(?:ECONN|EPIPE|ETIMEDOUT|ENOTFOUND|EAI_AGAIN|E\w+UNREACH)/;
const BAD_CREDENTIALS =
  /^(?:InvalidAccessKeyId|SignatureDoesNotMatch|ExpiredToken|InvalidToken|InvalidClientTokenId)/;
const WRONG_REGION = /^(?:AuthorizationHeaderMalformed|InvalidRegion|IllegalLocationConstraint)/;
const BUSY = /Throttl|SlowDown|RequestTimeout/;

interface AwsError {
  name?: string;
  $metadata?: { httpStatusCode?: number; clockSkewCorrected?: boolean };
}

export function httpStatusOf(cause: unknown): number {
  return (cause as AwsError).$metadata?.httpStatusCode ?? 0;
}

export function errorNameOf(cause: unknown): string {
  return (cause as AwsError).name ?? '';
}

export function isWrongRegion(cause: unknown): boolean {
  return WRONG_REGION.test(errorNameOf(cause));
}

function isUnreachable(cause: unknown): boolean {
  return NETWORK_ERROR_CODE.test(errorCode(cause) ?? '') || errorNameOf(cause) === 'TimeoutError';
}

function isTransient(cause: unknown): boolean {
  const status = httpStatusOf(cause);
  // 501 is "Not Implemented", which another try won't change.
  const isServerError = status >= 500 && status !== 501;
  const isBusy = status === 429 || status === 409 || BUSY.test(errorNameOf(cause));
  const wasClockCorrected = Boolean((cause as AwsError).$metadata?.clockSkewCorrected);
  return isServerError || isBusy || wasClockCorrected || isUnreachable(cause);
}

/** The SDK's own retries share a quota, which a long upload on a bad day uses up. So it tries once, and `withRetries` retries. */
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
    shouldRetry: isTransient,
  });
}

function describeFailure(cause: unknown, action: string, target: Target): string {
  const name = errorNameOf(cause);
  const service = target.endpoint ?? 'AWS';
  if (name === 'CredentialsProviderError') {
    return 'No AWS credentials were found: set AWS_PROFILE, or AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY.';
  }
  if (name === 'NoSuchBucket') {
    return `The bucket "${target.bucket}" does not exist: check its name, or create it.`;
  }
  if (name === 'NoSuchDistribution') {
    return `The distribution "${target.distribution ?? ''}" does not exist: check its id.`;
  }
  if (isWrongRegion(cause)) {
    return `${service} did not accept the region "${target.region}" (${reasonOf(cause)}): give the bucket's own as --region.`;
  }
  if (BAD_CREDENTIALS.test(name)) {
    return `AWS did not accept the credentials (${name}): check them, or sign in again.`;
  }
  if (httpStatusOf(cause) === 403) {
    return `Access was denied to ${action}: give these credentials that right.`;
  }
  if (isUnreachable(cause)) {
    return `${service} could not be reached to ${action}: check the network, then run this again.`;
  }
  return `AWS failed to ${action} (${name}: ${reasonOf(cause)}): run this again.`;
}

/**
 * Turns an error of AWS or of the network into a problem of one sentence.
 * @param action what was tried, such as "list s3://bucket/".
 */
export function explainFailure(cause: unknown, action: string, target: Target): ProblemError {
  if (cause instanceof ProblemError) return cause;
  return new ProblemError(error({}, describeFailure(cause, action, target), ''));
}
