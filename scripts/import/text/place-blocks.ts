import { type Conversion, PLACEHOLDER, type DeferredBlock } from './conversion.js';

const ITEM = /^[ \t>]*(?:[-*+]|\d+[.)]|\[\^[^\]]+\]:) /;

/** Without the indentation that its lines share. A first line that follows a tag does not count. */
export function dedent(text: string): string {
  const [first = '', ...rest] = text.split('\n');
  const indents = rest
    .filter((line) => line.trim() !== '')
    .map((line) => /^[ \t]*/.exec(line)?.[0].length ?? 0);
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return [first.trimStart(), ...rest.map((line) => line.slice(shared))]
    .join('\n')
    .replace(/^\s*\n/, '')
    .trimEnd();
}

/** What keeps a line inside its list or quotation. Indentation that is only style would make code of it. */
function marginOf(start: string, above: string[]): string {
  if (/\S/.test(start) || start === '') return start.replace(/[^\s>]/g, ' ');
  const outer = above.findLast((line) => ITEM.test(line) || /^\S/.test(line));
  const item = ITEM.exec(outer ?? '')?.[0];
  return item === undefined ? '' : start.length > item.length + 3 ? ' '.repeat(item.length) : start;
}

function linesOf({ open, inner, close, isCode }: DeferredBlock, margin: string, work: Conversion): string[] {
  // A template may have repeated the placeholder, so each copy counts.
  work.budget.use(open.length + (inner?.length ?? 0));
  if (inner === undefined) return placeBlocks(open, work).split('\n');
  const [first = '', ...rest] = inner.split('\n');
  const hasMargin = margin !== '' && rest.every((line) => line.startsWith(margin) || margin.startsWith(line));
  const own = [first, ...rest.map((line) => (hasMargin ? line.slice(margin.length) : line))].join('\n');
  const body = isCode ? own.replace(/^[ \t]*\n|\n[ \t]*$/g, '') : placeBlocks(dedent(own), work);
  return [open, body, close ?? ''].filter(Boolean).join('\n').split('\n');
}

function withInlineForms(line: string, work: Conversion): string {
  return line.replace(PLACEHOLDER, (whole, index: string) => {
    const inline = work.deferredBlocks[Number(index)]?.inline ?? whole;
    work.budget.use(inline.length);
    return inline;
  });
}

/** Puts each held block where its placeholder is, on lines of its own and inside the list or quotation there. */
export function placeBlocks(text: string, work: Conversion): string {
  if (!text.includes('\ufdd0')) return text;
  const lines: string[] = [];
  let gap: string | undefined;
  const isBlank = (line: string | undefined): boolean => /^[\s>]*$/.test(line ?? '');
  const push = (line: string): void => {
    if (gap !== undefined && !isBlank(line)) lines.push(gap.trimEnd());
    // After an empty line, indented HTML would be code.
    lines.push(gap === '' ? line.replace(/^\s+(?=<)/, '') : line);
    gap = undefined;
  };
  for (const written of text.split('\n')) {
    const start = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?/.exec(written)?.[0] ?? '';
    const isAlone = /^\ufdd0\d+\ufdd1\s*$/.test(written.slice(start.length));
    const line = isAlone ? written : withInlineForms(written, work);
    if (!line.includes('\ufdd0')) {
      push(line);
      continue;
    }
    const margin = marginOf(start, lines);
    let lead = /[^\s>]/.test(start) ? start : margin;
    line
      .slice(start.length)
      .split(PLACEHOLDER)
      .forEach((piece, index) => {
        const block = index % 2 === 1 ? work.deferredBlocks[Number(piece)] : undefined;
        if (!block && piece.trim() === '') return;
        if (block && lead === margin && !isBlank(lines.at(-1))) gap = margin;
        for (const one of block ? linesOf(block, margin, work) : [piece.trim()]) {
          push(one === '' ? lead.trimEnd() : lead + one);
          lead = margin;
        }
        if (block) gap = margin;
      });
  }
  return lines.join('\n');
}
