import { applyEdits, type Edit } from '../../markdown/edits.js';
import type { Sequence, Span } from './syntax.js';

/** What shares its lines with a span. */
function surroundings(text: string, [start, end]: Span): { before: string; after: string; lines: Span } {
  const first = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const last = `${text}\n`.indexOf('\n', end);
  return { before: text.slice(first, start), after: text.slice(end, last), lines: [first, last + 1] };
}

const ONLY_MARGIN = /^\s*(?:- +)?$/;
const ONLY_COMMENT = /^\s*,?\s*(?:#.*)?$/;

/** Adds an item laid out as its neighbour is. Comments stay with the items that they were beside. */
export function insertItem(
  text: string,
  { spans, hasCommas }: Sequence,
  index: number,
  written: string,
): string {
  const neighbour = spans[index] ?? spans.at(-1);
  if (!neighbour) return `${written}\n${text}`;
  const { before, after, lines } = surroundings(text, neighbour);
  const isLast = index >= spans.length;
  if (hasCommas && !(ONLY_MARGIN.test(before) && ONLY_COMMENT.test(after))) {
    const comma = text.slice(spans[0]?.[1], spans[1]?.[0]) === ',' ? ',' : ', ';
    const at = neighbour[isLast ? 1 : 0];
    return applyEdits(text, [[at, at, isLast ? comma + written : written + comma]]);
  }
  const lacksComma = hasCommas && isLast && !/^\s*,/.test(after);
  const at = lines[isLast ? 1 : 0];
  const line: Edit = [at, at, `${before}${written}${hasCommas && !lacksComma ? ',' : ''}\n`];
  return applyEdits(text, lacksComma ? [[neighbour[1], neighbour[1], ','], line] : [line]);
}

export function removeItem(text: string, { spans, hasCommas }: Sequence, index: number): string {
  const previous = spans[index - 1];
  const own = spans[index] as Span;
  const next = spans[index + 1];
  const { before, after, lines } = surroundings(text, own);
  if (hasCommas && !(ONLY_MARGIN.test(before) && ONLY_COMMENT.test(after))) {
    const comma = /^\s*,/.exec(after)?.[0].length ?? 0;
    const [start, end] = next
      ? [own[0], next[0]]
      : previous
        ? [previous[1], own[1]]
        : [own[0], own[1] + comma];
    return applyEdits(text, [[start, end, '']]);
  }
  // JSON allows no comma after the last item.
  const spare = hasCommas && previous && !next && !/^\s*,/.test(after) ? text.indexOf(',', previous[1]) : -1;
  return applyEdits(text, [...(spare < 0 ? [] : [[spare, spare + 1, ''] satisfies Edit]), [...lines, '']]);
}
