import type { HeadAndBody } from '../../../src/model/editor.js';
import { findFrontMatter } from '../../front-matter/fences.js';
import { problemsOrRethrow } from '../../problems/problem.js';

const BLANK_LINE = /^\n/;
/** JSON front matter ends at its closing brace, so the rest of that line comes before the blank line. */
const LINE_END_AND_BLANK_LINE = /^[ \t]*\n\n?/;

/** Splits a text after its front matter. Malformed front matter stays in the body, where its author can fix it. */
export function splitPost(text: string): HeadAndBody {
  let end = 0;
  try {
    end = findFrontMatter(text, '')?.bodyOffset ?? 0;
  } catch (cause) {
    // This throws again unless the error is a problem in the text.
    problemsOrRethrow(cause);
  }
  if (end > 0) {
    const gap = text[end - 1] === '}' ? LINE_END_AND_BLANK_LINE : BLANK_LINE;
    end += gap.exec(text.slice(end))?.[0].length ?? 0;
  }
  return { head: text.slice(0, end), body: text.slice(end) };
}
