import type { StateBlock } from 'markdown-it';
import { isComponent } from '../component-tags.js';

const LONE_TAG = /<([a-z][a-z\d]*(?:-[a-z\d]+)+)(?:\s(?:[^<>"']|"[^"]*"|'[^']*'){0,2000}?)?(\/?)>[ \t]*$/my;

/** What a render is told. */
export interface ComponentEnv {
  /** The config's `markdown.components`. */
  components: string[];
}

const startOf = (state: StateBlock, line: number): number =>
  (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
const indentOf = (state: StateBlock, line: number): number => state.sCount[line] ?? 0;

/** The end tag that matches, if it is the last thing on its line and lies in the same quotation or item. */
function findEnd(
  state: StateBlock,
  tag: string,
  from: number,
  limit: number,
): { line: number; at: number } | undefined {
  if (!state.src.includes(`</${tag}>`, startOf(state, from))) return undefined;
  const marks = new RegExp(`(\`+).*?\\1|<${tag}(?=[\\s>]|$)(?![^<>]*/>)|</${tag}>`, 'g');
  let depth = 1;
  let fence = '';
  for (let line = from; line < limit; line++) {
    if (state.isEmpty(line)) continue;
    if (indentOf(state, line) < state.blkIndent) return undefined;
    const text = state.src.slice(startOf(state, line), state.eMarks[line]).trimEnd();
    const [ticks] = /^(?:`{3,}(?!.*`)|~{3,})/.exec(text) ?? [];
    if (fence ? text.startsWith(fence) : ticks) fence = fence ? '' : (ticks ?? '');
    else if (!fence)
      for (const { 0: mark, index } of text.matchAll(marks)) {
        if (mark.startsWith('<')) depth += mark.startsWith('</') ? -1 : 1;
        if (depth === 0)
          return text.length === index + mark.length ? { line, at: startOf(state, line) + index } : undefined;
      }
  }
  return undefined;
}

function pushHtml(state: StateBlock, content: string, map: [number, number]): void {
  Object.assign(state.push('html_block', '', 0), { map, content });
}

/** Reads the lines up to the end tag as Markdown, from the margin that they share. */
function readChildren(state: StateBlock, from: number, end: { line: number; at: number }): void {
  const { blkIndent, lineMax } = state;
  const lineEnd = state.eMarks[end.line] ?? 0;
  state.eMarks[end.line] = end.at;
  state.lineMax = state.isEmpty(end.line) ? end.line : end.line + 1;
  let margin = Infinity;
  for (let line = from; line < state.lineMax; line++)
    if (!state.isEmpty(line)) margin = Math.min(margin, indentOf(state, line));
  state.blkIndent = margin;
  if (margin < Infinity) state.md.block.tokenize(state, from, state.lineMax);
  Object.assign(state, { blkIndent, lineMax }).eMarks[end.line] = lineEnd;
}

/**
 * CommonMark takes all from a tag on a line of its own to the next empty line as HTML, and what is indented as code.
 * Within a component it is Markdown. Other custom elements may hold any text, so they stay as CommonMark has them.
 */
export function componentBlock(state: StateBlock, first: number, limit: number): boolean {
  LONE_TAG.lastIndex = startOf(state, first);
  if (state.src[LONE_TAG.lastIndex] !== '<' || indentOf(state, first) - state.blkIndent >= 4) return false;
  const [, tag = '', isEmpty] = LONE_TAG.exec(state.src) ?? [];
  if (!isComponent(tag, (state.env as unknown as ComponentEnv).components)) return false;
  let next = first + 1;
  while (next < limit && (state.eMarks[next - 1] ?? Infinity) < LONE_TAG.lastIndex) next++;
  const end = isEmpty ? undefined : findEnd(state, tag, next, limit);
  if (!isEmpty && !end) return false;
  pushHtml(state, state.getLines(first, next, state.blkIndent, true), [first, next]);
  if (end) {
    readChildren(state, next, end);
    pushHtml(state, `</${tag}>\n`, [end.line, end.line + 1]);
  }
  state.line = end ? end.line + 1 : next;
  return true;
}
