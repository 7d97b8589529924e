import type { StateBlock } from 'markdown-it';
import { isComponent } from '../component-tags.js';
import { sequence } from '../patterns.js';
import {
  contentStart,
  findLineAfter,
  indentation,
  pushHtml,
  pushLinesAsHtml,
  startsWithTag,
  TAG_ATTRIBUTES,
} from './block-state.js';

const CUSTOM_TAG_START = /<([a-z][a-z\d]*(?:-[a-z\d]+)+)/;
const TAG_END_AT_LINE_END = /(\/?)>[ \t]*$/;
const LONE_TAG = sequence([CUSTOM_TAG_START, TAG_ATTRIBUTES, TAG_END_AT_LINE_END], 'my');
const FENCE_MARK = /^(?:`{3,}(?!.*`)|~{3,})/;
const INLINE_CODE = '(`+).*?\\1';

/** What the rule expects in markdown-it's `env`. */
export interface ComponentEnv {
  /** The config's `markdown.components`. */
  components: string[];
}

interface Position {
  line: number;
  offset: number;
}

/** Finds the matching end tag, if it is the last thing on its line and lies in the same quotation or list item. */
function findEndTag(
  state: StateBlock,
  tag: string,
  firstLine: number,
  endLine: number,
): Position | undefined {
  const endTag = `</${tag}>`;
  if (!state.src.includes(endTag, contentStart(state, firstLine))) return undefined;
  const startTag = `<${tag}(?=[\\s>]|$)(?![^<>]*/>)`;
  // Inline code is matched so that the tags in it are skipped.
  const tokens = new RegExp(`${INLINE_CODE}|${startTag}|${endTag}`, 'g');
  let depth = 1;
  let openFence: string | undefined;
  for (let line = firstLine; line < endLine; line++) {
    if (state.isEmpty(line)) continue;
    if (indentation(state, line) < state.blkIndent) return undefined;
    const start = contentStart(state, line);
    const text = state.src.slice(start, state.eMarks[line]).trimEnd();
    if (openFence) {
      if (text.startsWith(openFence)) openFence = undefined;
      continue;
    }
    openFence = FENCE_MARK.exec(text)?.[0];
    if (openFence) continue;
    for (const { 0: token, index } of text.matchAll(tokens)) {
      if (token === endTag) depth--;
      else if (token.startsWith('<')) depth++;
      if (depth > 0) continue;
      const endsLine = index + token.length === text.length;
      return endsLine ? { line, offset: start + index } : undefined;
    }
  }
  return undefined;
}

/** Reads the lines up to the end tag as Markdown, from the margin that they share. */
function readChildren(state: StateBlock, firstLine: number, endTag: Position): void {
  const { blkIndent, lineMax } = state;
  const lineEnd = state.eMarks[endTag.line] ?? 0;

  state.eMarks[endTag.line] = endTag.offset;
  state.lineMax = state.isEmpty(endTag.line) ? endTag.line : endTag.line + 1;
  let margin = Infinity;
  for (let line = firstLine; line < state.lineMax; line++) {
    if (!state.isEmpty(line)) margin = Math.min(margin, indentation(state, line));
  }
  state.blkIndent = margin;
  if (margin < Infinity) state.md.block.tokenize(state, firstLine, state.lineMax);

  state.blkIndent = blkIndent;
  state.lineMax = lineMax;
  state.eMarks[endTag.line] = lineEnd;
}

/**
 * CommonMark takes everything from a tag on a line of its own to the next empty line as HTML, and what is indented as
 * code. This rule reads a component's content as Markdown. Other custom elements may hold any text, so it leaves them.
 */
export function componentBlock(state: StateBlock, firstLine: number, endLine: number): boolean {
  if (!startsWithTag(state, firstLine)) return false;
  LONE_TAG.lastIndex = contentStart(state, firstLine);
  const [, tag = '', closingSlash] = LONE_TAG.exec(state.src) ?? [];
  const { components } = state.env as unknown as ComponentEnv;
  if (!isComponent(tag, components)) return false;
  const contentLine = findLineAfter(state, LONE_TAG.lastIndex, firstLine, endLine);
  if (closingSlash) {
    pushLinesAsHtml(state, firstLine, contentLine);
    state.line = contentLine;
    return true;
  }
  const endTag = findEndTag(state, tag, contentLine, endLine);
  if (!endTag) return false;
  pushLinesAsHtml(state, firstLine, contentLine);
  readChildren(state, contentLine, endTag);
  pushHtml(state, `</${tag}>\n`, endTag.line, endTag.line + 1);
  state.line = endTag.line + 1;
  return true;
}
