import type { Codec } from './step.js';

export const asBuffer = ({ buffer, byteOffset, length }: Uint8Array): Buffer =>
  Buffer.from(buffer, byteOffset, length);

export function jsonCodec<Value>(): Codec<Value> {
  return {
    encode: (value) => Buffer.from(JSON.stringify(value)),
    decode: (read) => JSON.parse(asBuffer(read()).toString()) as Value,
  };
}

/** Some files: a little JSON about each, and bytes that are read when they are asked for. */
export type Blobs<About> = { about: About; bytes: () => Uint8Array }[];

export function blobsCodec<About>(): Codec<Blobs<About>> {
  return {
    encode(parts) {
      const contents = parts.map(({ bytes }) => bytes());
      const list = parts.map(({ about }, index) => [about, contents[index]?.length]);
      return Buffer.concat([Buffer.from(`${JSON.stringify(list)}\n`), ...contents]);
    },
    decode(read) {
      let held: WeakRef<Buffer> | undefined;
      const whole = (): Buffer => {
        const bytes = held?.deref() ?? asBuffer(read());
        held = new WeakRef(bytes);
        return bytes;
      };
      let end = whole().indexOf(10) + 1;
      return (JSON.parse(whole().toString('utf8', 0, end)) as [About, number][]).map(([about, length]) => {
        const start = end;
        end += length;
        return { about, bytes: () => whole().subarray(start, start + length) };
      });
    },
  };
}
