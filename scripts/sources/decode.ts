import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { lineCounter } from '../problems/lines.js';
import { fail, type Problem, warning } from '../problems/problem.js';

const RESAVE_ADVICE = 'Save the file as UTF-8.';
export const loadIconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite') as typeof Iconv;

function detectUtf16Or32(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // With no byte order mark, UTF-16 shows in the zero bytes of its ASCII characters.
  if (/^(?:(?!00)..00){2}$/.test(start)) return 'utf-16le';
  if (/^(?:00(?!00)..){2}$/.test(start)) return 'utf-16be';
  return undefined;
}

interface DecodedText {
  text: string;
  encoding: string;
  /** Set if the text may be wrong. The first match of `at` is the place to warn of. */
  doubt?: { at: RegExp; message: string };
}

export function decodeBytes(bytes: Buffer): DecodedText {
  const wideEncoding = detectUtf16Or32(bytes);
  if (wideEncoding) return { text: loadIconv().decode(bytes, wideEncoding), encoding: wideEncoding };
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return { text, encoding: 'utf-8' };
  const invalidCount = text.match(/\ufffd/g)?.length ?? 0;
  const validCount = text.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  if (validCount > invalidCount) {
    return {
      text,
      encoding: 'utf-8',
      doubt: { at: /\ufffd/, message: 'This UTF-8 file has bytes of another encoding, shown as "\ufffd".' },
    };
  }
  return {
    text: loadIconv().decode(bytes, 'windows-1252'),
    encoding: 'windows-1252',
    doubt: {
      at: /[\u0080-\uffff]/,
      message: 'The file is not UTF-8, so it is read as Windows-1252, which is a guess.',
    },
  };
}

/** Returns a file's text with `\n` line ends, whichever common encoding and line ends it was saved with. */
export function decodeText(bytes: Buffer, file: string, problems: Problem[]): string {
  const decoded = decodeBytes(bytes);
  let text = decoded.text.replace(/^\ufeff+/, '');
  if (text.includes('\r')) text = text.replace(/\r\r\n|\r\n?/g, '\n');
  const lineAt = lineCounter(text);
  if (text.includes('\0'))
    fail(
      { file, line: lineAt(text.indexOf('\0')) },
      'This is not a text file: it has zero bytes in it.',
      RESAVE_ADVICE,
    );
  if (decoded.doubt)
    problems.push(
      warning({ file, line: lineAt(text.search(decoded.doubt.at)) }, decoded.doubt.message, RESAVE_ADVICE),
    );
  return text;
}
