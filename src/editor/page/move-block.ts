import type { ChangeSpec, EditorState } from '@codemirror/state';
import { type SourceBlock, sourceBlocksOf } from './source-blocks';

/** Gives one block another's place. The others keep their text, and the gaps stay where they are. */
function exchange({ doc }: EditorState, blocks: SourceBlock[], index: number, target: number): ChangeSpec {
  const involved = blocks.slice(Math.min(index, target), Math.max(index, target) + 1);
  const order =
    index < target
      ? [...involved.slice(1), ...involved.slice(0, 1)]
      : [...involved.slice(-1), ...involved.slice(0, -1)];
  const start = involved[0]?.from ?? 0;
  const end = involved.at(-1)?.to ?? 0;
  const apart = (gap: string): string => (/\n\s*\n/.test(gap) ? gap : '\n\n');
  const gaps = involved.map(({ to }, place) =>
    place < involved.length - 1 ? apart(doc.sliceString(to, involved[place + 1]?.from)) : '',
  );
  // A heading needs no empty line after it, but what comes there now may.
  const before = /[^\n]\n$/.test(doc.sliceString(Math.max(0, start - 2), start));
  const after = /^\n[^\n]/.test(doc.sliceString(end, end + 2));
  return {
    from: start,
    to: end,
    insert:
      (before ? '\n' : '') +
      order.map(({ text }, place) => text + (gaps[place] ?? '')).join('') +
      (after ? '\n' : ''),
  };
}

/**
 * Nothing if a block would then mean something else, as indented code does below a list. Two lists that come to meet
 * do become one.
 */
export function moveBlock(
  state: EditorState,
  blocks: SourceBlock[],
  index: number,
  target: number,
): ChangeSpec | undefined {
  const changes = exchange(state, blocks, index, target);
  const after = new Set(sourceBlocksOf(state.update({ changes }).state).map(({ text }) => text));
  return blocks.every(({ kind, text }) => kind === 'list' || after.has(text)) ? changes : undefined;
}
