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

/** The most that one request can delete. */
const KEYS_A_DELETE = 1000;
const PRIVATE_JSON = { contentType: 'application/json', cacheControl: 'no-store' };

type Headers = typeof PRIVATE_JSON;
type Condition = { IfNoneMatch: '*' } | { IfMatch: string };
/** What became of a request with a condition. */
export type ConditionalResult = 'done' | 'unmet' | 'unsupported';

export const md5Of = (bytes: Uint8Array): string => createHash('md5').update(bytes).digest('hex');
const unquoted = (etag = ''): string => etag.replaceAll('"', '');
const jsonOf = (value: unknown): Buffer => Buffer.from(JSON.stringify(value));

async function outcomeOf(request: Promise<unknown>): Promise<ConditionalResult> {
  try {
    await request;
    return 'done';
  } catch (cause) {
    if (httpStatusOf(cause) === 501 || errorNameOf(cause) === 'NotImplemented') return 'unsupported';
    // The object is another one, or is gone.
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

  /** @param warn is told what the store lacks, maybe more than once. */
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
        const { Body, ETag } = await this.client.send(new GetObjectCommand(this.place(path)));
        return { text: (await Body?.transformToString()) ?? '', etag: unquoted(ETag) };
      } catch (cause) {
        if (errorNameOf(cause) === 'NoSuchKey') return undefined;
        throw cause;
      }
    });
  }

  /** The ETag of each object. */
  async list(): Promise<Map<string, string>> {
    const { bucket: Bucket, prefix: Prefix } = this.target;
    const etags = new Map<string, string>();
    let ContinuationToken: string | undefined;
    do {
      const page = await this.call(`list ${this.name}`, () =>
        this.client.send(new ListObjectsV2Command({ Bucket, Prefix, ContinuationToken })),
      );
      for (const { Key = '', ETag } of page.Contents ?? [])
        etags.set(Key.slice(Prefix.length), unquoted(ETag));
      ContinuationToken = page.IsTruncated ? page.NextContinuationToken : undefined;
    } while (ContinuationToken);
    return etags;
  }

  /** @returns the object's ETag. */
  write(path: string, body: Uint8Array, headers: Headers): Promise<string> {
    return this.call(`write ${this.name}${path}`, () => this.put(path, body, headers));
  }

  writeJson(path: string, value: unknown): Promise<string> {
    return this.write(path, jsonOf(value), PRIVATE_JSON);
  }

  writeJsonIf(path: string, value: unknown, condition: Condition): Promise<ConditionalResult> {
    return this.call(`write ${this.name}${path}`, () =>
      outcomeOf(this.put(path, jsonOf(value), PRIVATE_JSON, condition)),
    );
  }

  removeOne(path: string, condition?: { IfMatch: string }): Promise<ConditionalResult> {
    return this.call(`delete ${this.name}${path}`, () => {
      const request = this.client.send(new DeleteObjectCommand({ ...this.place(path), ...condition }));
      return condition ? outcomeOf(request) : request.then(() => 'done');
    });
  }

  async remove(paths: string[]): Promise<void> {
    for (let start = 0; start < paths.length; start += KEYS_A_DELETE) {
      const Objects = paths
        .slice(start, start + KEYS_A_DELETE)
        .map((path) => ({ Key: this.place(path).Key }));
      await this.call(`delete from ${this.name}`, async () => {
        const { Errors = [] } = await this.client.send(
          withContentMd5(
            new DeleteObjectsCommand({ Bucket: this.target.bucket, Delete: { Objects, Quiet: true } }),
          ),
        );
        // A key that could not be deleted is reported inside a 200.
        const [first] = Errors;
        if (first)
          throw Object.assign(new Error(first.Message), {
            name: first.Code,
            $metadata: { httpStatusCode: first.Code === 'AccessDenied' ? 403 : 500 },
          });
      });
    }
  }

  close(): void {
    this.client.destroy();
  }

  private place(path: string): { Bucket: string; Key: string } {
    return { Bucket: this.target.bucket, Key: this.target.prefix + path };
  }

  private async put(
    path: string,
    Body: Uint8Array,
    headers: Headers,
    condition?: Condition,
  ): Promise<string> {
    const { ETag } = await this.client.send(
      new PutObjectCommand({
        ...this.place(path),
        ...condition,
        Body,
        ContentMD5: Buffer.from(md5Of(Body), 'hex').toString('base64'),
        ContentType: headers.contentType,
        CacheControl: headers.cacheControl,
      }),
    );
    return unquoted(ETag);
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
