import * as v from 'valibot';
import { optionalText, webAddress } from './values.js';

export const deployOptions = v.strictObject({
  /** The name of the S3 bucket. */
  bucket: optionalText,
  /** The id of the CloudFront distribution. Without it nothing is invalidated. */
  distribution: optionalText,
  /** A folder in the bucket. */
  prefix: optionalText,
  /** The address of another store. It stands for both S3 and CloudFront. */
  endpoint: v.optional(webAddress),
  /** By default the AWS profile's. */
  region: optionalText,
  /** How long old hashed files stay, for tabs that are still open. By default 7. */
  graceDays: v.optional(v.pipe(v.number(), v.minValue(0, 'a number from 0 up')), 7),
});
