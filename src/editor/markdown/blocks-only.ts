import { type EditorState, StateEffect, StateField, type Transaction } from '@codemirror/state';

const BLOCK_NAME = /^[\w-]*$/;

export const SET_BLOCKS_ONLY = StateEffect.define<boolean>();

function editsBlockName(transaction: Transaction): boolean {
  let inserted = '';
  transaction.changes.iterChanges((_fromA, _toA, _fromB, _toB, text) => {
    inserted += text.toString();
  });
  const isTyping = transaction.isUserEvent('input.type') || transaction.isUserEvent('delete.backward');
  return isTyping && BLOCK_NAME.test(inserted);
}

/** True from a press of "Insert a block" for as long as only a block's name is typed. */
export const BLOCKS_ONLY = StateField.define<boolean>({
  create: () => false,
  update(isBlocksOnly, transaction) {
    const effect = transaction.effects.find((candidate) => candidate.is(SET_BLOCKS_ONLY));
    if (effect) return effect.value;
    if (!isBlocksOnly) return false;
    return transaction.docChanged ? editsBlockName(transaction) : !transaction.selection;
  },
});

/** True if the author has asked for the menu of blocks, whatever the text before the cursor would offer. */
export const wantsBlocksOnly = (state: EditorState): boolean => state.field(BLOCKS_ONLY, false) ?? false;
