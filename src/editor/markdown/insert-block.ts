import type { EditorState } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';

const BLOCK_SEPARATOR = '\n\n';

/** Returns the line breaks to add around text that replaces a range, so that the text is a block of its own. */
export function missingLineBreaks(
  { doc }: EditorState,
  from: number,
  to: number,
): [before: string, after: string] {
  const textBefore = doc.sliceString(Math.max(0, from - BLOCK_SEPARATOR.length), from);
  const textAfter = doc.sliceString(to, to + BLOCK_SEPARATOR.length);
  const breaksBefore = /\n*$/.exec(textBefore)?.[0].length ?? 0;
  const breaksAfter = /^\n*/.exec(textAfter)?.[0].length ?? 0;
  return [from === 0 ? '' : BLOCK_SEPARATOR.slice(breaksBefore), BLOCK_SEPARATOR.slice(breaksAfter)];
}

/** Inserts a block after the selected text, and puts the cursor below the block. */
export function insertBlock(view: EditorView, text: string): void {
  const position = view.state.selection.main.to;
  const [before, after] = missingLineBreaks(view.state, position, position);
  view.dispatch({
    changes: { from: position, insert: before + text + after },
    selection: { anchor: position + before.length + text.length + BLOCK_SEPARATOR.length },
    scrollIntoView: true,
    userEvent: 'input',
  });
}
