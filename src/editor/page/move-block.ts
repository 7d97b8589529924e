import type { ChangeSpec, EditorState } from '@codemirror/state';
import { type SourceBlock, findSourceBlocks } from './source-blocks';

const BLANK_LINE = /\n\s*\n/;

/** Moves a block to the target's position. The blocks between them shift by one, and the gaps stay where they are. */
function reorder({ doc }: EditorState, blocks: SourceBlock[], index: number, target: number): ChangeSpec {
  const affected = blocks.slice(Math.min(index, target), Math.max(index, target) + 1);
  const reordered =
    index < target
      ? [...affected.slice(1), ...affected.slice(0, 1)]
      : [...affected.slice(-1), ...affected.slice(0, -1)];
  const gaps = affected.map((block, position) => {
    const next = affected[position + 1];
    if (!next) return '';
    const gap = doc.sliceString(block.to, next.from);
    return BLANK_LINE.test(gap) ? gap : '\n\n';
  });
  const text = reordered.map((block, position) => block.text + (gaps[position] ?? '')).join('');

  const from = affected[0]?.from ?? 0;
  const to = affected.at(-1)?.to ?? 0;
  // A heading needs no blank line beside it, but the block that takes its place may.
  const lacksBlankLineBefore = /[^\n]\n$/.test(doc.sliceString(Math.max(0, from - 2), from));
  const lacksBlankLineAfter = /^\n[^\n]/.test(doc.sliceString(to, to + 2));
  return { from, to, insert: (lacksBlankLineBefore ? '\n' : '') + text + (lacksBlankLineAfter ? '\n' : '') };
}

/**
 * Returns the change that moves a block, or undefined if the move would alter what a block means. For example,
 * indented code below a list would become part of that list. Two lists that end up adjacent are allowed to merge.
 */
export function moveBlock(
  state: EditorState,
  blocks: SourceBlock[],
  index: number,
  target: number,
): ChangeSpec | undefined {
  const changes = reorder(state, blocks, index, target);
  const blocksAfter = findSourceBlocks(state.update({ changes }).state);
  const textsAfter = new Set(blocksAfter.map(({ text }) => text));
  const keepsEveryBlock = blocks.every(({ kind, text }) => kind === 'list' || textsAfter.has(text));
  return keepsEveryBlock ? changes : undefined;
}
