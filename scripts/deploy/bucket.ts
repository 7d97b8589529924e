import { createHash } from 'node:crypto';
import {
  DeleteObjectCommand,
  DeleteObjectsCommand,
  GetObjectCommand,
  ListObjectsV2Command,
  PutObjectCommand,
  S3Client,
} from '@aws-sdk/client-s3';
import type { Problem } from '../problems/problem.js';
import {
  clientSettings,
  explainFailure,
  isWrongRegion,
  errorNameOf,
  httpStatusOf,
  withRetries,
} from './aws-calls.js';
import { withContentMd5 } from './delete-checksum.js';
import type { Target } from './target.js';

/** S3's limit for one request. */
const MAX_KEYS_PER_DELETE = 1000;
const PRIVATE_JSON = { contentType: 'application/json', cacheControl: 'no-store' };

type Headers = typeof PRIVATE_JSON;
type Condition = { IfNoneMatch: '*' } | { IfMatch: string };
/** What became of a request with a condition. */
export type ConditionalResult = 'done' | 'unmet' | 'unsupported';

export function md5Of(bytes: Uint8Array): string {
  return createHash('md5').update(bytes).digest('hex');
}

function unquote(etag = ''): string {
  return etag.replaceAll('"', '');
}

function toJsonBytes(value: unknown): Buffer {
  return Buffer.from(JSON.stringify(value));
}

async function settleConditional(request: Promise<unknown>): Promise<ConditionalResult> {
  try {
    await request;
    return 'done';
  } catch (cause) {
    if (httpStatusOf(cause) === 501 || errorNameOf(cause) === 'NotImplemented') return 'unsupported';
    // The object has been replaced or deleted.
    if ([404, 412].includes(httpStatusOf(cause)) && errorNameOf(cause) !== 'NoSuchBucket') return 'unmet';
    throw cause;
  }
}

function connect(target: Target): S3Client {
  return new S3Client({
    ...clientSettings(target),
    endpoint: target.endpoint,
    forcePathStyle: target.endpoint !== undefined,
    followRegionRedirects: true,
    // Each upload has a Content-MD5, which stores other than AWS's understand too.
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  });
}

/** The objects below a prefix, by their paths from there. Each call is retried, and fails with a plain sentence. */
export class Bucket {
  private client: S3Client;
  private fallbackRegion: string | undefined;

  /** @param warn is called when the store lacks a feature, possibly more than once for the same one. */
  constructor(
    readonly target: Target,
    readonly warn: (problem: Problem) => void = () => undefined,
  ) {
    this.client = connect(target);
    this.fallbackRegion = target.fallbackRegion;
  }

  get name(): string {
    return `s3://${this.target.bucket}/${this.target.prefix}`;
  }

  read(path: string): Promise<{ text: string; etag: string } | undefined> {
    return this.call(`read ${this.name}${path}`, async () => {
      try {
        const { Body, ETag } = await this.client.send(new GetObjectCommand(this.locate(path)));
        return { text: (await Body?.transformToString()) ?? '', etag: unquote(ETag) };
      } catch (cause) {
        if (errorNameOf(cause) === 'NoSuchKey') return undefined;
        throw cause;
      }
    });
  }

  /** Returns the ETag of each object, by path. */
  async list(): Promise<Map<string, string>> {
    const { bucket, prefix } = this.target;
    const etags = new Map<string, string>();
    let token: string | undefined;
    do {
      const input = { Bucket: bucket, Prefix: prefix, ContinuationToken: token };
      const page = await this.call(`list ${this.name}`, () =>
        this.client.send(new ListObjectsV2Command(input)),
      );
      for (const { Key = '', ETag } of page.Contents ?? []) {
        etags.set(Key.slice(prefix.length), unquote(ETag));
      }
      token = page.IsTruncated ? page.NextContinuationToken : undefined;
    } while (token);
    return etags;
  }

  /** @returns the object's ETag. */
  write(path: string, body: Uint8Array, headers: Headers): Promise<string> {
    return this.call(`write ${this.name}${path}`, () => this.put(path, body, headers));
  }

  writeJson(path: string, value: unknown): Promise<string> {
    return this.write(path, toJsonBytes(value), PRIVATE_JSON);
  }

  writeJsonIf(path: string, value: unknown, condition: Condition): Promise<ConditionalResult> {
    return this.call(`write ${this.name}${path}`, () =>
      settleConditional(this.put(path, toJsonBytes(value), PRIVATE_JSON, condition)),
    );
  }

  removeOne(path: string, condition?: { IfMatch: string }): Promise<ConditionalResult> {
    return this.call(`delete ${this.name}${path}`, () => {
      const request = this.client.send(new DeleteObjectCommand({ ...this.locate(path), ...condition }));
      return condition ? settleConditional(request) : request.then(() => 'done');
    });
  }

  async remove(paths: string[]): Promise<void> {
    for (let start = 0; start < paths.length; start += MAX_KEYS_PER_DELETE) {
      const batch = paths.slice(start, start + MAX_KEYS_PER_DELETE);
      await this.call(`delete from ${this.name}`, () => this.deleteBatch(batch));
    }
  }

  close(): void {
    this.client.destroy();
  }

  private locate(path: string): { Bucket: string; Key: string } {
    return { Bucket: this.target.bucket, Key: this.target.prefix + path };
  }

  private async deleteBatch(paths: string[]): Promise<void> {
    const objects = paths.map((path) => ({ Key: this.locate(path).Key }));
    const command = new DeleteObjectsCommand({
      Bucket: this.target.bucket,
      Delete: { Objects: objects, Quiet: true },
    });
    const { Errors = [] } = await this.client.send(withContentMd5(command));
    // S3 reports a key that it could not delete inside a 200. This throws it in the shape of the SDK's errors.
    const [failure] = Errors;
    if (!failure) return;
    const httpStatusCode = failure.Code === 'AccessDenied' ? 403 : 500;
    throw Object.assign(new Error(failure.Message), { name: failure.Code, $metadata: { httpStatusCode } });
  }

  private async put(
    path: string,
    body: Uint8Array,
    headers: Headers,
    condition?: Condition,
  ): Promise<string> {
    const { ETag } = await this.client.send(
      new PutObjectCommand({
        ...this.locate(path),
        ...condition,
        Body: body,
        ContentMD5: Buffer.from(md5Of(body), 'hex').toString('base64'),
        ContentType: headers.contentType,
        CacheControl: headers.cacheControl,
      }),
    );
    return unquote(ETag);
  }

  private call<T>(action: string, request: () => Promise<T>): Promise<T> {
    return withRetries(request).catch((cause: unknown) => {
      if (this.fallbackRegion && isWrongRegion(cause)) {
        this.client.destroy();
        this.client = connect({ ...this.target, region: this.fallbackRegion });
        this.fallbackRegion = undefined;
        return this.call(action, request);
      }
      throw explainFailure(cause, action, this.target);
    });
  }
}
