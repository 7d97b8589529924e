import { decodeHTMLStrict } from 'entities/decode';

const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;

/**
 * A line of front matter as its author meant it, since other tools print it as HTML or Markdown.
 * @returns its pieces, every second one of which is code.
 */
export function splitAtCodeSpans(line: string): string[] {
  if (!/[`&]/.test(line)) return [line];
  return line.split(CODE_SPAN).flatMap((piece, index) => {
    if (index % 3 === 1) return [];
    return index % 3 === 0 ? decodeHTMLStrict(piece) : piece.replace(/^ (.*\S.*) $/, '$1');
  });
}
