import {
  type ChangeSpec,
  EditorSelection,
  type EditorState,
  type Line,
  type SelectionRange,
} from '@codemirror/state';
import type { Command } from '@codemirror/view';

export interface Format {
  label: string;
  /** An SVG path in a 24 by 24 view box. */
  icon: string;
  key?: string;
  run: Command;
}

/** Returns the selection, or the word at the cursor. Spaces are trimmed, as a mark beside a space is shown as text. */
function findTextToMark(state: EditorState, range: SelectionRange): { from: number; to: number } {
  const word = range.empty ? state.wordAt(range.from) : undefined;
  let { from, to } = word ?? range;
  while (from < to && /\s/.test(state.sliceDoc(from, from + 1))) from++;
  while (from < to && /\s/.test(state.sliceDoc(to - 1, to))) to--;
  return { from, to };
}

function toggleMarkInRange(
  state: EditorState,
  range: SelectionRange,
  mark: string,
): { changes?: ChangeSpec; range: SelectionRange } {
  const { from, to } = findTextToMark(state, range);
  const hasMarkBefore = (position: number): boolean =>
    state.sliceDoc(Math.max(0, position - mark.length), position) === mark;
  const hasMarkAfter = (position: number): boolean =>
    state.sliceDoc(position, position + mark.length) === mark;
  const shiftSelection = (distance: number): SelectionRange =>
    range.empty
      ? EditorSelection.cursor(range.from + distance)
      : EditorSelection.range(from + distance, to + distance);

  if (hasMarkBefore(from) && hasMarkAfter(to)) {
    const changes = [
      { from: from - mark.length, to: from },
      { from: to, to: to + mark.length },
    ];
    return { changes, range: shiftSelection(-mark.length) };
  }
  // At the end of marked words, the cursor steps over the closing mark so that typing continues without it.
  if (range.empty && hasMarkAfter(range.to)) return { range: shiftSelection(mark.length) };
  const changes = [
    { from, insert: mark },
    { from: to, insert: mark },
  ];
  return { changes, range: shiftSelection(mark.length) };
}

/** Puts marks around the selection or the word at the cursor, or removes them if they are there. */
function toggleInlineMark(mark: string): Command {
  return (view) => {
    const { state } = view;
    const edit = state.changeByRange((range) => toggleMarkInRange(state, range, mark));
    view.dispatch(edit, { userEvent: 'input' });
    return true;
  };
}

/** Empty lines are left out, unless only one line is selected. */
function findSelectedLines({ doc, selection }: EditorState): Line[] {
  const first = doc.lineAt(selection.main.from).number;
  const last = doc.lineAt(selection.main.to).number;
  const lines = Array.from({ length: last - first + 1 }, (_, index) => doc.line(first + index));
  return lines.length === 1 ? lines : lines.filter(({ length }) => length > 0);
}

/**
 * Starts each selected line with a mark, or removes the mark if all lines have it.
 * @param similarMark matches the marks that this one replaces, such as a heading of another level.
 */
function toggleLineMark(mark: string, similarMark: RegExp): Command {
  return (view) => {
    const { state } = view;
    const lines = findSelectedLines(state);
    const insert = lines.every(({ text }) => text.startsWith(mark)) ? '' : mark;
    const changes = state.changes(
      lines.map(({ from, text }) => {
        const oldMark = similarMark.exec(text)?.[0] ?? '';
        return { from, to: from + oldMark.length, insert };
      }),
    );
    view.dispatch({ changes, selection: state.selection.map(changes, 1), userEvent: 'input' });
    return true;
  };
}

/** Puts the cursor where the link's text goes, or where its address goes if the text is selected. */
const insertLink: Command = (view) => {
  const { from, to, empty } = view.state.selection.main;
  view.dispatch({
    changes: [
      { from, insert: '[' },
      { from: to, insert: ']()' },
    ],
    selection: { anchor: empty ? from + 1 : to + '[]('.length },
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
    run: toggleInlineMark('**'),
  },
  { label: 'Italic', icon: 'M10 5h8M6 19h8M14 5l-4 14', key: 'Mod-i', run: toggleInlineMark('_') },
  { label: 'Code', icon: 'M9 7l-5 5 5 5M15 7l5 5-5 5', key: 'Mod-e', run: toggleInlineMark('`') },
  {
    label: 'Link',
    icon: 'M10 8H7.5a4 4 0 0 0 0 8H10M14 8h2.5a4 4 0 0 1 0 8H14M9 12h6',
    key: 'Mod-k',
    run: insertLink,
  },
  { label: 'Heading', icon: 'M6 5v14M18 5v14M6 12h12', run: toggleLineMark('## ', /^#+ +/) },
  {
    label: 'List',
    icon: 'M10 7h10M10 12h10M10 17h10M5 7h.1M5 12h.1M5 17h.1',
    run: toggleLineMark('- ', LIST_MARK),
  },
  { label: 'Quotation', icon: 'M5 5v14M10 8h9M10 12h9M10 16h6', run: toggleLineMark('> ', /^> ?/) },
];
