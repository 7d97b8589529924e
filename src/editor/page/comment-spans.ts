import type { EditorState } from '@codemirror/state';
import { COMMENT_KINDS } from '../../model/comment-kinds';
import { isInCode } from '../markdown/is-in-code';
import { fullSyntaxTree } from './full-syntax-tree';

export type Span = [from: number, to: number];

const SYNTAXES = [...COMMENT_KINDS, [/<!--/, /-->/] as const];
/** Has one capturing group for each syntax, in their order. */
const ANY_OPENING = new RegExp(SYNTAXES.map(([opening]) => `(${opening.source})`).join('|'), 'gim');

/** Returns where the comment that this match opens ends, or undefined if it is never closed. */
function findCommentEnd(text: string, opening: RegExpExecArray): number | undefined {
  const syntax = SYNTAXES.find((_, index) => opening[index + 1] !== undefined);
  const closingPattern = new RegExp(syntax?.[1].source ?? '$', 'im');
  const contentStart = opening.index + opening[0].length;
  const closing = closingPattern.exec(text.slice(contentStart));
  return closing ? contentStart + closing.index + closing[0].length : undefined;
}

/** Finds the author's private comments. A comment may hold several paragraphs, and none may be moved out of it. */
export function findCommentSpans(state: EditorState): Span[] {
  const text = state.doc.toString();
  const tree = fullSyntaxTree(state);
  const spans: Span[] = [];
  for (const opening of text.matchAll(ANY_OPENING)) {
    const from = opening.index;
    const characterBefore = text.charAt(from - 1);
    const isInPreviousComment = from < (spans.at(-1)?.[1] ?? 0);
    const isPercentage = opening[0] === '%%' && /\d/.test(characterBefore);
    const isEscaped = characterBefore === '\\';
    if (isInPreviousComment || isPercentage || isEscaped || isInCode(state, from + 1, tree)) continue;
    const to = findCommentEnd(text, opening);
    if (to !== undefined) spans.push([from, to]);
  }
  return spans;
}
