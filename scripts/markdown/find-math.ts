import { lineCounter } from '../problems/lines.js';
import { isFalseMath } from './false-math.js';
import { eachFence } from './fences.js';
import type { LineFinder } from './line-finder.js';
import { anyOf } from './patterns.js';
import type { Placeholders } from './placeholders.js';

export interface Formula {
  tex: string;
  isDisplay: boolean;
  line: number;
}

const ESCAPE = /\\[\\$`]/;
const INLINE_CODE = /(?<!`)(`+)(?!`)(?:[^\n]|\n(?!\s*\n)){1,2000}?(?<!`)\1(?!`)/;
const HTML_TAG = /<\/?[a-z][^<>$]{0,200}(?:="[^"<>]{0,500}"[^<>$]{0,200})*>/;
const LINK_TARGET = /\]\([^()\s]{1,1000}\)/;
const BARE_URL = /:\/\/\S+/;
const DISPLAY_MATH = /(?<![\w$])\$\$(?<display>(?:[^$`\n\\]|\\[^]|\n(?![ \t>]*\n)){1,10000})\$\$(?![\w$])/;
const INLINE_MATH = /(?<![a-z\d$])\$(?![\s$])(?<inline>(?:[^$`\n\\]|\\.){1,1000})(?<!\s)\$(?![\w$({])/;

/** The first five may hold a dollar sign that is not math, so they are matched in order to be skipped. */
const TOKEN = anyOf([ESCAPE, INLINE_CODE, HTML_TAG, LINK_TARGET, BARE_URL, DISPLAY_MATH, INLINE_MATH], 'gi');

const CELL_BORDER = /(?<!\\)\|/;
const QUOTE_MARGIN = /\n[ \t]*(?:> ?)+/g;

/** Replaces fenced code with spaces, so that all other text keeps its offset. */
function blankFences(lines: string[]): string {
  const prose = [...lines];
  eachFence(lines, ({ first, last }) => {
    for (let index = first; index <= last; index++) prose[index] = ' '.repeat(lines[index]?.length ?? 0);
  });
  return prose.join('\n');
}

/** Swaps `$x$` and `$$x$$` for placeholders, since a parser would read their stars and underscores as emphasis. */
export function replaceMathWithPlaceholders(
  markdown: string,
  finder: LineFinder,
  placeholders: Placeholders<Formula>,
): string {
  const lines = markdown.split('\n');
  const prose = blankFences(lines);
  const lineAt = lineCounter(markdown, 0);
  let result = '';
  let end = 0;
  TOKEN.lastIndex = 0;
  for (let match = TOKEN.exec(prose); match; match = TOKEN.exec(prose)) {
    const { 0: written, index, groups } = match;
    const tex = groups?.display ?? groups?.inline;
    const isDisplay = groups?.display !== undefined;
    if (tex === undefined) continue;
    if (isFalseMath(tex, isDisplay)) {
      // The second dollar sign may be the start of a real formula.
      if (!isDisplay) TOKEN.lastIndex--;
      continue;
    }
    const lineIndex = lineAt(index);
    const firstCharacter = lines[lineIndex]?.trimStart().charAt(0);
    const spansTableCells = firstCharacter === '|' && CELL_BORDER.test(tex);
    if (spansTableCells) continue;
    const isInQuote = isDisplay && firstCharacter === '>';
    const placeholder = placeholders.add(written, {
      tex: isInQuote ? tex.replace(QUOTE_MARGIN, '\n') : tex,
      isDisplay,
      line: finder.ofIndex(lineIndex),
    });
    result += markdown.slice(end, index) + placeholder;
    end = index + written.length;
  }
  return result + markdown.slice(end);
}
