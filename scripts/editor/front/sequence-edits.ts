import { applyEdits, type Edit } from '../../markdown/edits.js';
import type { Sequence, Span } from './syntax.js';

/** What may precede an item that starts a line: indentation, and the dash of a YAML list. */
const ONLY_MARGIN = /^\s*(?:- +)?$/;
/** What may follow an item that ends a line: a comma, and a comment. */
const ONLY_COMMENT = /^\s*,?\s*(?:#.*)?$/;
const LEADING_COMMA = /^\s*,/;

interface Surroundings {
  /** The text between the start of the line and the span. */
  before: string;
  /** The text between the span and the end of its last line. */
  after: string;
  /** The whole lines that the span lies on, with the last line break. */
  lines: Span;
}

function surroundingsOf(text: string, [start, end]: Span): Surroundings {
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const lineEnd = `${text}\n`.indexOf('\n', end);
  return {
    before: text.slice(lineStart, start),
    after: text.slice(end, lineEnd),
    lines: [lineStart, lineEnd + 1],
  };
}

function isAloneOnLine({ before, after }: Surroundings): boolean {
  return ONLY_MARGIN.test(before) && ONLY_COMMENT.test(after);
}

/** Inserts an item with the same layout as its neighbour. Comments stay with the items that they were beside. */
export function insertItem(
  text: string,
  { spans, hasCommas }: Sequence,
  index: number,
  item: string,
): string {
  const neighbour = spans[index] ?? spans.at(-1);
  if (!neighbour) return `${item}\n${text}`;
  const surroundings = surroundingsOf(text, neighbour);
  const isLast = index >= spans.length;

  if (hasCommas && !isAloneOnLine(surroundings)) {
    const separator = text.slice(spans[0]?.[1], spans[1]?.[0]) === ',' ? ',' : ', ';
    const offset = isLast ? neighbour[1] : neighbour[0];
    return applyEdits(text, [[offset, offset, isLast ? separator + item : item + separator]]);
  }

  const { before, after, lines } = surroundings;
  const neighbourNeedsComma = hasCommas && isLast && !LEADING_COMMA.test(after);
  const comma = hasCommas && !neighbourNeedsComma ? ',' : '';
  const offset = isLast ? lines[1] : lines[0];
  const edits: Edit[] = [];
  if (neighbourNeedsComma) edits.push([neighbour[1], neighbour[1], ',']);
  edits.push([offset, offset, `${before}${item}${comma}\n`]);
  return applyEdits(text, edits);
}

export function removeItem(text: string, { spans, hasCommas }: Sequence, index: number): string {
  const previous = spans[index - 1];
  const item = spans[index] as Span;
  const next = spans[index + 1];
  const surroundings = surroundingsOf(text, item);

  if (hasCommas && !isAloneOnLine(surroundings)) {
    if (next) return applyEdits(text, [[item[0], next[0], '']]);
    if (previous) return applyEdits(text, [[previous[1], item[1], '']]);
    const commaLength = LEADING_COMMA.exec(surroundings.after)?.[0].length ?? 0;
    return applyEdits(text, [[item[0], item[1] + commaLength, '']]);
  }

  const edits: Edit[] = [];
  // JSON allows no comma after the last item, so the comma of the item that becomes the last is removed too.
  if (hasCommas && previous && !next && !LEADING_COMMA.test(surroundings.after)) {
    const commaOffset = text.indexOf(',', previous[1]);
    if (commaOffset >= 0) edits.push([commaOffset, commaOffset + 1, '']);
  }
  edits.push([...surroundings.lines, '']);
  return applyEdits(text, edits);
}
