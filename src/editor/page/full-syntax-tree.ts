import { ensureSyntaxTree, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';

/**
 * Parses the whole text, however long that takes. CodeMirror's own tree ends where its time ran out, or soon after the
 * visible lines. Blocks that are found in such a tree can split a private comment, and moving one would publish it.
 * The state keeps the result, so only the first call parses.
 */
export function fullSyntaxTree(state: EditorState): ReturnType<typeof syntaxTree> {
  return ensureSyntaxTree(state, state.doc.length, Infinity) ?? syntaxTree(state);
}
