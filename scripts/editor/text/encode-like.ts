import { decodeBytes, decodeText, loadIconv } from '../../sources/decode.js';
import { applyHunks, hunksBetween } from './hunks.js';

/** A line as it is stored. In UTF-16 and UTF-32, `raw` is its text. In other encodings, each character is one byte. */
interface StoredLine {
  raw: string;
  ending: string;
}

const NOT_ASCII = /[^\0-\x7f]+/g;
const LINE_ENDING = /(\r\r\n|\r\n?|\n)/;
const BYTE_ORDER_MARKS = /^\ufeff+/;
const UTF8_BYTE_ORDER_MARKS = /^(?:\xef\xbb\xbf)+/;

function splitLines(raw: string): StoredLine[] {
  // Lines and their endings alternate in this list.
  const pieces = raw.split(LINE_ENDING);
  return pieces.flatMap((piece, index) => (index % 2 ? [] : { raw: piece, ending: pieces[index + 1] ?? '' }));
}

/**
 * Encodes a changed line, as one character for each byte. Invalid bytes of the old lines were shown to the author as
 * U+FFFD. They are written back as they were, as long as the run of non-ASCII characters around them is unchanged.
 */
function encodeLine(text: string, oldLines: StoredLine[], encoding: string): string {
  const decode = (run: string): string =>
    loadIconv().decode(Buffer.from(run, 'latin1'), encoding, { stripBOM: false });
  const oldRuns = text.includes('\ufffd') ? oldLines.flatMap(({ raw }) => raw.match(NOT_ASCII) ?? []) : [];
  return text.replace(NOT_ASCII, (run) => {
    const index = oldRuns.findIndex((oldRun) => decode(oldRun) === run);
    if (index < 0) return loadIconv().encode(run, encoding).toString('latin1');
    const [oldRun = ''] = oldRuns.splice(index, 1);
    return oldRun;
  });
}

/** True if a build would read these bytes as this text. */
function readsAs(bytes: Buffer, text: string): boolean {
  return decodeText(bytes, '', []) === text;
}

/**
 * Encodes a file's new text in the way that its old bytes were: with the same encoding and byte order mark, and with
 * each line's own ending. It falls back to UTF-8 only if that encoding lacks one of the characters.
 */
export function encodeLike(original: Buffer, newText: string): { bytes: Buffer; isNowUtf8: boolean } {
  const oldText = decodeText(original, '', []);
  if (oldText === newText) return { bytes: original, isNowUtf8: false };
  const text = newText.replace(BYTE_ORDER_MARKS, '').replace(/\r\n?/g, '\n');
  const { encoding } = decodeBytes(original);
  const isWide = /^utf-(?:16|32)/.test(encoding);
  const raw = isWide
    ? loadIconv().decode(original, encoding, { stripBOM: false })
    : original.toString('latin1');
  const mark = (isWide ? BYTE_ORDER_MARKS : UTF8_BYTE_ORDER_MARKS).exec(raw)?.[0] ?? '';
  const oldLines = splitLines(raw.slice(mark.length));
  const defaultEnding = oldLines[0]?.ending || '\n';

  const hunks = hunksBetween(oldText.split('\n'), text.split('\n'));
  const lines = applyHunks(oldLines, hunks, (hunk) => {
    const replaced = oldLines.slice(hunk.start, hunk.end);
    return hunk.lines.map((line, index) => {
      const nearestOldLine = replaced[index] ?? replaced.at(-1) ?? oldLines[hunk.start - 1];
      return {
        raw: isWide ? line : encodeLine(line, replaced, encoding),
        ending: nearestOldLine?.ending ?? '',
      };
    });
  });
  const joinLines = (endingOf: (line: StoredLine) => string): Buffer => {
    const ended = lines.map((line, index) =>
      index < lines.length - 1 ? line.raw + endingOf(line) : line.raw,
    );
    const joined = mark + ended.join('');
    return isWide ? loadIconv().encode(joined, encoding, { addBOM: false }) : Buffer.from(joined, 'latin1');
  };

  // With mixed line endings, one line's "\r" may end up before another's "\n", and the two would be read as one.
  // In that case all lines get the same ending.
  const candidates = [joinLines(({ ending }) => ending || defaultEnding), joinLines(() => defaultEnding)];
  const bytes = candidates.find((candidate) => readsAs(candidate, text));
  if (bytes) return { bytes, isNowUtf8: false };
  return { bytes: Buffer.from(text.replaceAll('\n', defaultEnding)), isNowUtf8: encoding !== 'utf-8' };
}
