import { EditorSelection, type EditorState } from '@codemirror/state';
import type { Command, EditorView } from '@codemirror/view';

export interface Format {
  label: string;
  /** A path in a box of 24 by 24. */
  icon: string;
  key?: string;
  run: Command;
}

/** Puts marks around the selection or the word, or takes them away. */
const around =
  (mark: string): Command =>
  (view) => {
    const { state } = view;
    const edit = state.changeByRange((range) => {
      const word = range.empty ? state.wordAt(range.from) : undefined;
      let { from, to } = word ?? range;
      // Marks beside a space would be shown as text.
      while (from < to && /\s/.test(state.sliceDoc(from, from + 1))) from++;
      while (from < to && /\s/.test(state.sliceDoc(to - 1, to))) to--;
      const size = mark.length;
      const isMarked =
        state.sliceDoc(Math.max(0, from - size), from) === mark && state.sliceDoc(to, to + size) === mark;
      // At the end of marked words, typing goes on after them.
      if (range.empty && !isMarked && state.sliceDoc(range.to, range.to + size) === mark)
        return { range: EditorSelection.cursor(range.to + size) };
      const shift = isMarked ? -size : size;
      return {
        changes: isMarked
          ? [
              { from: from - size, to: from },
              { from: to, to: to + size },
            ]
          : [
              { from, insert: mark },
              { from: to, insert: mark },
            ],
        range: range.empty
          ? EditorSelection.cursor(range.from + shift)
          : EditorSelection.range(from + shift, to + shift),
      };
    });
    view.dispatch(edit, { userEvent: 'input' });
    return true;
  };

/** Starts each selected line with a mark, in the place of one that `rivals` finds; or takes it away. */
const before =
  (mark: string, rivals: RegExp): Command =>
  (view) => {
    const { doc, selection } = view.state;
    const first = doc.lineAt(selection.main.from).number;
    const last = doc.lineAt(selection.main.to).number;
    const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index)).filter(
      ({ length }) => length > 0 || first === last,
    );
    const insert = lines.every(({ text }) => text.startsWith(mark)) ? '' : mark;
    const changes = view.state.changes(
      lines.map(({ from, text }) => ({ from, to: from + (rivals.exec(text)?.[0].length ?? 0), insert })),
    );
    view.dispatch({ changes, selection: selection.map(changes, 1), userEvent: 'input' });
    return true;
  };

const link: Command = (view) => {
  const { from, to, empty } = view.state.selection.main;
  view.dispatch({
    changes: [
      { from, insert: '[' },
      { from: to, insert: ']()' },
    ],
    selection: { anchor: empty ? from + 1 : to + 3 },
    userEvent: 'input',
  });
  return true;
};

const LIST_MARK = /^(?:[-*+]|\d+[.)]) +/;

export const FORMATS: Format[] = [
  {
    label: 'Bold',
    icon: 'M7 5h6a3.5 3.5 0 0 1 0 7H7zM7 12h7a3.5 3.5 0 0 1 0 7H7z',
    key: 'Mod-b',
    run: around('**'),
  },
  { label: 'Italic', icon: 'M10 5h8M6 19h8M14 5l-4 14', key: 'Mod-i', run: around('_') },
  { label: 'Code', icon: 'M9 7l-5 5 5 5M15 7l5 5-5 5', key: 'Mod-e', run: around('`') },
  {
    label: 'Link',
    icon: 'M10 8H7.5a4 4 0 0 0 0 8H10M14 8h2.5a4 4 0 0 1 0 8H14M9 12h6',
    key: 'Mod-k',
    run: link,
  },
  { label: 'Heading', icon: 'M6 5v14M18 5v14M6 12h12', run: before('## ', /^#+ +/) },
  { label: 'List', icon: 'M10 7h10M10 12h10M10 17h10M5 7h.1M5 12h.1M5 17h.1', run: before('- ', LIST_MARK) },
  { label: 'Quotation', icon: 'M5 5v14M10 8h9M10 12h9M10 16h6', run: before('> ', /^> ?/) },
];

/** The line ends that make what replaces this range a block of its own. */
export function marginsAt({ doc }: EditorState, from: number, to: number): [before: string, after: string] {
  const lacking = (there: string | undefined): string => '\n\n'.slice(there?.length);
  return [
    from === 0 ? '' : lacking(/\n*$/.exec(doc.sliceString(Math.max(0, from - 2), from))?.[0]),
    lacking(/^\n*/.exec(doc.sliceString(to, to + 2))?.[0]),
  ];
}

/** After the selection, which is kept. */
export function insertBlock(view: EditorView, text: string): void {
  const { to: at } = view.state.selection.main;
  const [start, end] = marginsAt(view.state, at, at);
  const insert = start + text + end;
  // Typing goes on below it.
  const anchor = at + (start + text).length + 2;
  view.dispatch({
    changes: { from: at, insert },
    selection: { anchor },
    scrollIntoView: true,
    userEvent: 'input',
  });
}
