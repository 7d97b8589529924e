import { startCompletion } from '@codemirror/autocomplete';
import {
  type ChangeSpec,
  EditorSelection,
  EditorState,
  type Extension,
  Prec,
  StateEffect,
  StateField,
  Transaction,
  type TransactionSpec,
} from '@codemirror/state';
import { type Command, keymap } from '@codemirror/view';
import { isInCode } from './is-in-code';

/** A transaction filter returns this to drop the transaction. */
const IGNORE_KEY: TransactionSpec[] = [];

const SET_NAME_LENGTH = StateEffect.define<number | undefined>();

/** While the menu is open over selected words: how many characters of a block's name are typed before them. */
const NAME_LENGTH = StateField.define<number | undefined>({
  create: () => undefined,
  update(nameLength, { effects, docChanged, selection }) {
    const effect = effects.find((candidate) => candidate.is(SET_NAME_LENGTH));
    if (effect) return effect.value;
    return docChanged || selection ? undefined : nameLength;
  },
});

/** A slash that is typed over whole lines opens the menu, and does not replace them. */
function hasWholeLinesSelected(state: EditorState): boolean {
  const { from, to, empty } = state.selection.main;
  const endsAtLineBreak = state.doc.lineAt(to).to === to || state.doc.lineAt(to).from === to;
  return !empty && state.doc.lineAt(from).from === from && endsAtLineBreak && !isInCode(state, from + 1);
}

/** While the menu is open, redirects keys that would replace the selected words to the block name before them. */
function typeBeforeWords(transaction: Transaction): TransactionSpec | TransactionSpec[] {
  const { startState, newDoc } = transaction;
  const { from, to, empty } = startState.selection.main;
  if (empty || !transaction.docChanged) return transaction;
  const lengthAfterSelection = startState.doc.length - to;
  const insert = newDoc.sliceString(from, newDoc.length - lengthAfterSelection);
  const isTyping = transaction.isUserEvent('input.type') && insert !== '';
  const isMenuOpen = startState.field(NAME_LENGTH) !== undefined;
  const opensMenu = isTyping && insert === '/' && hasWholeLinesSelected(startState);
  if (!isMenuOpen && !opensMenu) return transaction;

  const nameLength = startState.field(NAME_LENGTH) ?? 0;
  const editName = (changes: ChangeSpec, lengthChange: number, userEvent: string): TransactionSpec => ({
    changes,
    userEvent,
    selection: EditorSelection.range(from + lengthChange, to + lengthChange),
    effects: SET_NAME_LENGTH.of(nameLength + lengthChange),
  });
  if (isTyping) return editName({ from, insert }, insert.length, 'input.type');
  if (transaction.isUserEvent('delete') && !transaction.isUserEvent('delete.cut')) {
    return nameLength === 0 ? IGNORE_KEY : editName({ from: from - 1, to: from }, -1, 'delete.backward');
  }
  // If no block matches the name, Enter would replace the words with a line break.
  const isLineBreak = transaction.annotation(Transaction.userEvent) === 'input' && insert.includes('\n');
  const keepsWords = insert.includes(startState.sliceDoc(from, to));
  return isLineBreak && !keepsWords ? IGNORE_KEY : transaction;
}

export const openBlockMenu: Command = (view) => {
  if (!view.state.selection.main.empty) {
    view.dispatch({ effects: SET_NAME_LENGTH.of(view.state.field(NAME_LENGTH) ?? 0) });
  }
  return startCompletion(view);
};

/** Removes the typed name. It returns false so that Escape also reaches the handler that closes the menu. */
const removeTypedName: Command = (view) => {
  const nameLength = view.state.field(NAME_LENGTH);
  if (nameLength === undefined) return false;
  const { from } = view.state.selection.main;
  view.dispatch({ changes: { from: from - nameLength, to: from }, effects: SET_NAME_LENGTH.of(undefined) });
  return false;
};

/** Keeps selected words while a block is chosen for them. List it before `autocompletion`, so that its keys win. */
export const BLOCK_MENU: Extension = [
  NAME_LENGTH,
  EditorState.transactionFilter.of(typeBeforeWords),
  Prec.highest(
    keymap.of([
      { key: 'Ctrl-Space', run: openBlockMenu },
      { mac: 'Alt-`', run: openBlockMenu },
      { mac: 'Alt-i', run: openBlockMenu },
      { key: 'Escape', run: removeTypedName },
    ]),
  ),
];
