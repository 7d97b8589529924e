import { decodeBytes, decodeText, loadIconv } from '../../sources/decode.js';
import { applyHunks, hunksBetween } from './hunks.js';

/** A line as it was stored. Each character of `raw` is one byte, or in UTF-16 and UTF-32 itself. */
interface StoredLine {
  raw: string;
  ending: string;
}

const NOT_ASCII = /[^\0-\x7f]+/g;

function linesOf(raw: string): StoredLine[] {
  const pieces = raw.split(/(\r\r\n|\r\n?|\n)/);
  return pieces.flatMap((piece, index) => (index % 2 ? [] : { raw: piece, ending: pieces[index + 1] ?? '' }));
}

/** Bytes that are no character show as U+FFFD, and stay what they were while their word does. */
function narrowLine(text: string, replaced: StoredLine[], encoding: string): string {
  const decode = (run: string): string =>
    loadIconv().decode(Buffer.from(run, 'latin1'), encoding, { stripBOM: false });
  const damaged = text.includes('\ufffd') ? replaced.flatMap(({ raw }) => raw.match(NOT_ASCII) ?? []) : [];
  return text.replace(NOT_ASCII, (run) => {
    const index = damaged.findIndex((old) => decode(old) === run);
    return index < 0
      ? loadIconv().encode(run, encoding).toString('latin1')
      : damaged.splice(index, 1).join('');
  });
}

/** Whether a build would read these bytes as this text. */
function readsAs(bytes: Buffer, text: string): boolean {
  return decodeText(bytes, '', []) === text;
}

/**
 * A new text in the bytes of an old one: its encoding, its byte order mark, and each line's own end.
 * Only if that encoding lacks one of the characters is it UTF-8.
 */
export function encodeLike(original: Buffer, wanted: string): { bytes: Buffer; isNowUtf8: boolean } {
  const before = decodeText(original, '', []);
  if (before === wanted) return { bytes: original, isNowUtf8: false };
  const text = wanted.replace(/^\ufeff+/, '').replace(/\r\n?/g, '\n');
  const { encoding } = decodeBytes(original);
  const isWide = /^utf-(?:16|32)/.test(encoding);
  const raw = isWide
    ? loadIconv().decode(original, encoding, { stripBOM: false })
    : original.toString('latin1');
  const mark = (isWide ? /^\ufeff+/ : /^(?:\xef\xbb\xbf)+/).exec(raw)?.[0] ?? '';
  const stored = linesOf(raw.slice(mark.length));
  const usual = stored[0]?.ending || '\n';

  const lines = applyHunks(stored, hunksBetween(before.split('\n'), text.split('\n')), (hunk) => {
    const replaced = stored.slice(hunk.start, hunk.end);
    return hunk.lines.map((line, index) => ({
      raw: isWide ? line : narrowLine(line, replaced, encoding),
      ending: (replaced[index] ?? replaced.at(-1) ?? stored[hunk.start - 1])?.ending ?? '',
    }));
  });
  const join = (endingOf: (line: StoredLine) => string): Buffer => {
    const all =
      mark + lines.map((line, index) => line.raw + (index < lines.length - 1 ? endingOf(line) : '')).join('');
    return isWide ? loadIconv().encode(all, encoding, { addBOM: false }) : Buffer.from(all, 'latin1');
  };
  // Among mixed line ends, a "\r" may come to stand before another's "\n".
  const bytes = [join(({ ending }) => ending || usual), join(() => usual)].find((one) => readsAs(one, text));
  return {
    bytes: bytes ?? Buffer.from(text.replaceAll('\n', usual)),
    isNowUtf8: !bytes && encoding !== 'utf-8',
  };
}
