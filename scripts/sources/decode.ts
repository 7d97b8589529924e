import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { lineCounter } from '../problems/lines.js';
import { fail, type Problem, warning } from '../problems/problem.js';

const RESAVE = 'Save the file as UTF-8.';
export const loadIconv = (): typeof Iconv => createRequire(import.meta.url)('iconv-lite') as typeof Iconv;

function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start === 'fffe0000') return 'utf-32le';
  if (start === '0000feff') return 'utf-32be';
  if (start.startsWith('fffe')) return 'utf-16le';
  if (start.startsWith('feff')) return 'utf-16be';
  // With no mark, UTF-16 shows in the zero bytes of its ASCII characters.
  if (/^(?:(?!00)..00){2}$/.test(start)) return 'utf-16le';
  if (/^(?:00(?!00)..){2}$/.test(start)) return 'utf-16be';
  return undefined;
}

export function decodeBytes(bytes: Buffer): {
  text: string;
  encoding: string;
  doubt?: { at: RegExp; message: string };
} {
  const wide = wideEncoding(bytes);
  if (wide) return { text: loadIconv().decode(bytes, wide), encoding: wide };
  const text = bytes.toString('utf8');
  if (isUtf8(bytes)) return { text, encoding: 'utf-8' };
  const damaged = text.match(/\ufffd/g)?.length ?? 0;
  const sound = text.match(/[\u0080-\ufffc]/g)?.length ?? 0;
  if (sound > damaged) {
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

/** A file's text with `\n` line ends, in whichever usual way it was saved. */
export function decodeText(bytes: Buffer, file: string, problems: Problem[]): string {
  const decoded = decodeBytes(bytes);
  let text = decoded.text.replace(/^\ufeff+/, '');
  if (text.includes('\r')) text = text.replace(/\r\r\n|\r\n?/g, '\n');
  const lineAt = lineCounter(text);
  if (text.includes('\0'))
    fail(
      { file, line: lineAt(text.indexOf('\0')) },
      'This is not a text file: it has zero bytes in it.',
      RESAVE,
    );
  if (decoded.doubt)
    problems.push(
      warning({ file, line: lineAt(text.search(decoded.doubt.at)) }, decoded.doubt.message, RESAVE),
    );
  return text;
}
