import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';

const CODE_NODE = /^(?:FencedCode|CodeBlock|CodeText|InlineCode)$/;

/** @param tree by default the state's own, which covers only what has been parsed so far. */
export function isInCode(state: EditorState, position: number, tree = syntaxTree(state)): boolean {
  const node = tree.resolveInner(position, -1);
  return CODE_NODE.test(node.name) || CODE_NODE.test(node.parent?.name ?? '');
}
