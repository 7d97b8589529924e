import type { IncomingMessage } from 'node:http';

/** Nothing if it is too large. It is read to its end even then, as a browser shows no answer before that. */
export async function readBody(request: IncomingMessage, mostBytes: number): Promise<Buffer | undefined> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>)
    if ((size += chunk.length) <= mostBytes) chunks.push(chunk);
  return size > mostBytes ? undefined : Buffer.concat(chunks);
}
