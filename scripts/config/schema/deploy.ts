import * as v from 'valibot';
import { optionalText, webAddress } from './values.js';

export const deployOptions = v.strictObject({
  /** The name of the S3 bucket. */
  bucket: optionalText,
  /** The id of the CloudFront distribution. Without it, no cached files are invalidated. */
  distribution: optionalText,
  /** The folder in the bucket that the site is published to. */
  prefix: optionalText,
  /** The address of an S3-compatible service. It is used for both S3 and CloudFront requests. */
  endpoint: v.optional(webAddress),
  /** The AWS region. The default is that of the AWS profile. */
  region: optionalText,
  /** For how many days old hashed files are kept, for browser tabs that are still open. The default is 7. */
  graceDays: v.optional(v.pipe(v.number(), v.minValue(0, 'a number from 0 up')), 7),
});
