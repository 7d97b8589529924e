import type { EditorState } from '@codemirror/state';
import { COMMENT_KINDS } from '../../model/comment-kinds';
import { isInCode } from '../markdown/is-in-code';
import { fullSyntaxTree } from './full-syntax-tree';

const KINDS = [...COMMENT_KINDS, [/<!--/, /-->/] as const];
const ANY_START = new RegExp(KINDS.map(([start]) => `(${start.source})`).join('|'), 'gim');

/** Where the author's comments are. They may hold several paragraphs, of which none may be moved out. */
export function commentSpans(state: EditorState): [from: number, to: number][] {
  const text = state.doc.toString();
  const tree = fullSyntaxTree(state);
  const spans: [number, number][] = [];
  for (const { 0: opening, index, ...groups } of text.matchAll(ANY_START)) {
    const isPercent = opening === '%%' && /\d$/.test(text.charAt(index - 1));
    if (
      index < (spans.at(-1)?.[1] ?? 0) ||
      isPercent ||
      text[index - 1] === '\\' ||
      isInCode(state, index + 1, tree)
    )
      continue;
    const [, ending = /$/] = KINDS.find((_, place) => groups[place + 1] !== undefined) ?? [];
    const end = new RegExp(ending.source, 'im').exec(text.slice(index + opening.length));
    if (end) spans.push([index, index + opening.length + end.index + end[0].length]);
  }
  return spans;
}
