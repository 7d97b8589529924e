import type { HeadAndBody } from '../../../src/model/editor.js';
import { findFrontMatter } from '../../front-matter/fences.js';
import { unwrapProblems } from '../../problems/problem.js';

/** Front matter that can't be found stays in the body, where its author can mend it. */
export function splitPost(text: string): HeadAndBody {
  let end = 0;
  try {
    end = findFrontMatter(text, '')?.bodyOffset ?? 0;
  } catch (cause) {
    unwrapProblems(cause);
  }
  if (end > 0) end += (text[end - 1] === '}' ? /^[ \t]*\n\n?/ : /^\n/).exec(text.slice(end))?.[0].length ?? 0;
  return { head: text.slice(0, end), body: text.slice(end) };
}
