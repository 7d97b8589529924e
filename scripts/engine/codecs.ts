import type { Codec } from './step.js';

export const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, length);

export function jsonCodec<Value>(): Codec<Value> {
  return {
    encode: (value) => Buffer.from(JSON.stringify(value)),
    decode: (read) => JSON.parse(asBuffer(read()).toString()) as Value,
  };
}

/** A list of files. Each has a little JSON that describes it, and bytes that are read only when they are needed. */
export type Blobs<About> = { about: About; bytes: () => Uint8Array }[];

/** The encoding is one line of JSON with each blob's description and length, and then all their bytes. */
export function blobsCodec<About>(): Codec<Blobs<About>> {
  return {
    encode(blobs) {
      const contents = blobs.map(({ bytes }) => bytes());
      const header = blobs.map(({ about }, index) => [about, contents[index]?.length]);
      return Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...contents]);
    },
    decode(read) {
      // The bytes may be large, so they may be garbage-collected and read again.
      let cached: WeakRef<Buffer> | undefined;
      const readAll = (): Buffer => {
        const bytes = cached?.deref() ?? asBuffer(read());
        cached = new WeakRef(bytes);
        return bytes;
      };
      const headerLength = readAll().indexOf('\n') + 1;
      const header = JSON.parse(readAll().toString('utf8', 0, headerLength)) as [About, number][];
      let offset = headerLength;
      return header.map(([about, length]) => {
        const start = offset;
        offset += length;
        return { about, bytes: () => readAll().subarray(start, start + length) };
      });
    },
  };
}
