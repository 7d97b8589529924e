import { createHash } from 'node:crypto';
import type { DeleteObjectsCommand } from '@aws-sdk/client-s3';

/** A batch delete must have a checksum. The SDK gives it a CRC32, which older stores refuse, whereas every store takes an MD5. */
export function withContentMd5(command: DeleteObjectsCommand): DeleteObjectsCommand {
  command.middlewareStack.add(
    (next) => (call) => {
      const request = call.request as { headers: Record<string, string>; body: string | Uint8Array };
      const otherHeaders = Object.entries(request.headers).filter(
        ([name]) => !/^x-amz-(?:sdk-)?checksum-/i.test(name),
      );
      const md5 = createHash('md5').update(request.body).digest('base64');
      request.headers = { ...Object.fromEntries(otherHeaders), 'content-md5': md5 };
      return next(call);
    },
    // This runs after the SDK has added its checksum, and before it signs the request.
    { step: 'build', priority: 'low' },
  );
  return command;
}
