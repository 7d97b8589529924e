import { sequence } from './patterns.js';

const MARGIN = /^[ \t>]*/;
const OPTIONAL_LIST_MARKER = /(?:(?:[-*+]|\d+\.) +)?/;
const MARK_AND_LABEL = /(`{3,}(?!.*`)|~{3,})(.*)$/;
const OPENING_FENCE = sequence([MARGIN, OPTIONAL_LIST_MARKER, MARK_AND_LABEL]);

export interface Fence {
  /** The index of the opening line. */
  first: number;
  /** The index of the closing line. */
  last: number;
  label: string;
}

/** Finds fenced code by its lines alone, for work on the Markdown that no engine has seen yet. */
export function eachFence(lines: string[], visit: (fence: Fence) => void): void {
  for (let first = 0; first < lines.length; first++) {
    const [, mark, label = ''] = OPENING_FENCE.exec(lines[first] ?? '') ?? [];
    if (mark === undefined) continue;
    const closing = new RegExp(`^[ \\t>]*${mark}+\\s*$`);
    let last = first + 1;
    while (last < lines.length - 1 && !closing.test(lines[last] ?? '')) last++;
    visit({ first, last, label: label.trim() });
    first = last;
  }
}

/** Returns the same lines, with all but those of fenced code emptied. */
export function onlyFences(lines: string[]): string[] {
  const code = lines.map(() => '');
  eachFence(lines, ({ first, last }) => {
    for (let index = first; index <= last; index++) code[index] = lines[index] ?? '';
  });
  return code;
}

/** Returns the same lines, with those of fenced code emptied. */
export function withoutFences(lines: string[]): string[] {
  const prose = [...lines];
  eachFence(lines, ({ first, last }) => prose.fill('', first, last + 1));
  return prose;
}
