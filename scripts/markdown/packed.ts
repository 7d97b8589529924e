import { asBuffer } from '../engine/codecs.js';
import type { Compiled } from './compiled-file.js';

const LINE_FEED = 10;

/**
 * A compiled file as bytes, which is how it travels between threads and lies in the cache: a line of JSON, then
 * the pieces of its HTML. Those are most of it, and an unchanged post's are never decoded.
 */
export function pack(compiled: Compiled): Uint8Array {
  const pieces = (compiled.body?.pieces() ?? []).map((piece) => piece.replaceAll('\0', '\ufffd'));
  return new TextEncoder().encode(`${JSON.stringify(compiled)}\n${pieces.join('\0')}`);
}

/** @param read is called again whenever the HTML is needed, so that the bytes need not stay in memory. */
export function unpack(read: () => Uint8Array): Compiled {
  const bytes = asBuffer(read());
  const jsonEnd = bytes.indexOf(LINE_FEED);
  const compiled = JSON.parse(bytes.toString('utf8', 0, jsonEnd)) as Compiled;
  if (compiled.body) {
    compiled.body.pieces = () => {
      const html = asBuffer(read()).toString('utf8', jsonEnd + 1);
      return html.split('\0');
    };
  }
  return compiled;
}
