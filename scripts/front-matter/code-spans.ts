import { decodeHTMLStrict } from 'entities/decode';

const CODE_SPAN = /(?<!`)(`+)(?!`)(.+?)(?<!`)\1(?!`)/g;

/**
 * Reads the entities and code spans in a line of front matter. Authors use them because other tools print the
 * line as HTML or Markdown.
 * @returns the pieces of the line, every second one of which is code.
 */
export function splitAtCodeSpans(line: string): string[] {
  if (!/[`&]/.test(line)) return [line];
  // Splitting gives the text, the backticks and the code in turn.
  return line.split(CODE_SPAN).flatMap((piece, index) => {
    if (index % 3 === 1) return [];
    return index % 3 === 0 ? decodeHTMLStrict(piece) : piece.replace(/^ (.*\S.*) $/, '$1');
  });
}
