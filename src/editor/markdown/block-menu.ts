import { startCompletion } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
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
import { type Command, EditorView, keymap } from '@codemirror/view';
import { BLOCKS_ONLY, SET_BLOCKS_ONLY } from './blocks-only';
import { isInCode } from './is-in-code';

/** A transaction filter returns this to drop the transaction. */
const IGNORE_KEY: TransactionSpec[] = [];

/** The nodes that a block would break if it were inserted into them. */
const UNBREAKABLE_NODE = /^(?:Link|Image|Autolink|URL|InlineCode|FencedCode|CodeBlock)$/;
/** The start of a wiki link or of a link's URL, which the parser does not know as such until the link is complete. */
const UNCLOSED_LINK = /\]\([^)]*$|\[\[[^\]]*\]?$/;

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

/** If a position is inside a link or code, returns the end of the line on which that ends. */
function findPositionAfterLinkOrCode(state: EditorState, position: number): number | undefined {
  const innermost = syntaxTree(state).resolveInner(position);
  for (let node: typeof innermost | null = innermost; node; node = node.parent) {
    if (UNBREAKABLE_NODE.test(node.name)) return state.doc.lineAt(node.to).to;
  }
  const line = state.doc.lineAt(position);
  return UNCLOSED_LINK.test(state.sliceDoc(line.from, position)) ? line.to : undefined;
}

function openMenu(view: EditorView, isBlocksOnly: boolean): boolean {
  const { from, empty } = view.state.selection.main;
  // The menu is drawn at the cursor, and is hidden while that is out of view.
  const effects: StateEffect<unknown>[] = [SET_BLOCKS_ONLY.of(isBlocksOnly), EditorView.scrollIntoView(from)];
  if (!empty) effects.push(SET_NAME_LENGTH.of(view.state.field(NAME_LENGTH) ?? 0));
  view.dispatch({ effects });
  return startCompletion(view);
}

/** Offers links inside a link, and blocks elsewhere. */
const openCompletions: Command = (view) => openMenu(view, false);

/** Offers blocks wherever the cursor is. The cursor first leaves a link or code, so that the block does not split it. */
export const openBlockMenu: Command = (view) => {
  const anchor = findPositionAfterLinkOrCode(view.state, view.state.selection.main.from);
  if (anchor !== undefined) view.dispatch({ selection: { anchor } });
  return openMenu(view, true);
};

/** Removes the typed name. It returns false so that Escape also reaches the handler that closes the menu. */
const removeTypedName: Command = (view) => {
  view.dispatch({ effects: SET_BLOCKS_ONLY.of(false) });
  const nameLength = view.state.field(NAME_LENGTH);
  if (nameLength === undefined) return false;
  const { from } = view.state.selection.main;
  view.dispatch({ changes: { from: from - nameLength, to: from }, effects: SET_NAME_LENGTH.of(undefined) });
  return false;
};

/** Keeps selected words while a block is chosen for them. List it before `autocompletion`, so that its keys win. */
export const BLOCK_MENU: Extension = [
  NAME_LENGTH,
  BLOCKS_ONLY,
  EditorState.transactionFilter.of(typeBeforeWords),
  Prec.highest(
    keymap.of([
      { key: 'Ctrl-Space', run: openCompletions },
      { mac: 'Alt-`', run: openCompletions },
      { mac: 'Alt-i', run: openCompletions },
      { key: 'Escape', run: removeTypedName },
    ]),
  ),
];
