import { startCompletion } from '@codemirror/autocomplete';
import {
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

const SET_TYPED = StateEffect.define<number | undefined>();

/** While the menu is open over selected words: how many characters of a block's name are typed before them. */
const TYPED = StateField.define<number | undefined>({
  create: () => undefined,
  update(typed, { effects, docChanged, selection }) {
    const effect = effects.find((one) => one.is(SET_TYPED));
    if (effect) return effect.value;
    return docChanged || selection ? undefined : typed;
  },
});

/** A slash that is typed over these opens the menu. */
function hasWholeLinesSelected(state: EditorState): boolean {
  const { from, to, empty } = state.selection.main;
  const endsAtLineBreak = state.doc.lineAt(to).to === to || state.doc.lineAt(to).from === to;
  return !empty && state.doc.lineAt(from).from === from && endsAtLineBreak && !isInCode(state, from + 1);
}

/** Turns a key that would replace the selected words into one that changes the name before them. */
function typeBeforeWords(change: Transaction): TransactionSpec | TransactionSpec[] {
  const { startState, newDoc } = change;
  const { from, to, empty } = startState.selection.main;
  if (empty || !change.docChanged) return change;
  const insert = newDoc.sliceString(from, newDoc.length - (startState.doc.length - to));
  const isTyping = change.isUserEvent('input.type') && insert !== '';
  const opensMenu = isTyping && insert === '/' && hasWholeLinesSelected(startState);
  const typed = startState.field(TYPED) ?? (opensMenu ? 0 : undefined);
  if (typed === undefined) return change;
  const shiftedBy = (length: number): TransactionSpec => ({
    selection: EditorSelection.range(from + length, to + length),
    effects: SET_TYPED.of(typed + length),
  });
  if (isTyping) return { changes: { from, insert }, userEvent: 'input.type', ...shiftedBy(insert.length) };
  if (change.isUserEvent('delete') && !change.isUserEvent('delete.cut')) {
    if (typed === 0) return [];
    return { changes: { from: from - 1, to: from }, userEvent: 'delete.backward', ...shiftedBy(-1) };
  }
  // Enter makes a line break when no block matches the name.
  const isLineBreak = change.annotation(Transaction.userEvent) === 'input' && insert.includes('\n');
  return isLineBreak && !insert.includes(startState.sliceDoc(from, to)) ? [] : change;
}

export const openBlockMenu: Command = (view) => {
  if (!view.state.selection.main.empty)
    view.dispatch({ effects: SET_TYPED.of(view.state.field(TYPED) ?? 0) });
  return startCompletion(view);
};

/** Escape takes away what was typed, and lets the menu close. */
const cancel: Command = (view) => {
  const typed = view.state.field(TYPED);
  if (typed === undefined) return false;
  const { from } = view.state.selection.main;
  view.dispatch({ changes: { from: from - typed, to: from }, effects: SET_TYPED.of(undefined) });
  return false;
};

/** Keeps selected words while a block is chosen for them. It must come before `autocompletion`, whose keys it precedes. */
export const BLOCK_MENU: Extension = [
  TYPED,
  EditorState.transactionFilter.of(typeBeforeWords),
  Prec.highest(
    keymap.of([
      { key: 'Ctrl-Space', run: openBlockMenu },
      { mac: 'Alt-`', run: openBlockMenu },
      { mac: 'Alt-i', run: openBlockMenu },
      { key: 'Escape', run: cancel },
    ]),
  ),
];
