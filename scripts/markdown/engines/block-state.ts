// What the block rules need of markdown-it's state, which keeps an array for each fact about the lines.
import type { StateBlock } from 'markdown-it';

const CODE_INDENT = 4;

/** The attributes of a start tag, whose quoted values may hold any character. */
export const TAG_ATTRIBUTES = /(?:\s(?:[^<>"']|"[^"]*"|'[^']*'){0,2000}?)?/;

/** Returns the offset of the line's first character after its indentation. */
export function contentStart(state: StateBlock, line: number): number {
  return (state.bMarks[line] ?? 0) + (state.tShift[line] ?? 0);
}

export function indentation(state: StateBlock, line: number): number {
  return state.sCount[line] ?? 0;
}

/** True if the line starts with `<` and is not indented as code. */
export function startsWithTag(state: StateBlock, line: number): boolean {
  return (
    state.src[contentStart(state, line)] === '<' && indentation(state, line) - state.blkIndent < CODE_INDENT
  );
}

/** Returns the line after the one that has the offset, searching from `firstLine` up to `endLine`. */
export function findLineAfter(state: StateBlock, offset: number, firstLine: number, endLine: number): number {
  let line = firstLine;
  while (line < endLine - 1 && (state.eMarks[line] ?? Infinity) < offset) line++;
  return line + 1;
}

export function pushHtml(state: StateBlock, content: string, firstLine: number, endLine: number): void {
  const token = state.push('html_block', '', 0);
  token.map = [firstLine, endLine];
  token.content = content;
}

/** Passes the lines from `firstLine` to just before `endLine` through as HTML. */
export function pushLinesAsHtml(state: StateBlock, firstLine: number, endLine: number): void {
  pushHtml(state, state.getLines(firstLine, endLine, state.blkIndent, true), firstLine, endLine);
}
