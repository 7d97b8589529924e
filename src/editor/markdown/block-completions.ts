import { type Completion, type CompletionSource, snippet } from '@codemirror/autocomplete';
import type { EditorState, Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { BLOCK_SAMPLES, MARKDOWN_SAMPLES, PLAIN_BLOCK, type Sample } from './block-samples';
import { marginsAt } from './formats';
import { isInCode } from './is-in-code';
import { placeWords, WORDS } from './place-words';

/** Without the space around them, but with the indentation of the first of several lines. */
function selectedWords(state: EditorState): string {
  const { from, to } = state.selection.main;
  const words = state
    .sliceDoc(from, to)
    .replace(/^\s*\n/, '')
    .trimEnd();
  return words.includes('\n') ? words : words.trimStart();
}

/** Puts a sample in the place of its typed name and of the selection, whose words go into it. */
function insertSample(
  view: EditorView,
  sample: string,
  completion: Completion,
  from: number,
  nameEnd: number,
): void {
  const { state } = view;
  const to = Math.max(nameEnd, state.selection.main.to);
  const selected = selectedWords(state);
  const { template, words } = selected ? placeWords(sample, selected) : { template: sample, words: '' };
  const [before, after] = marginsAt(state, from, to);
  // The last Tab leads out of the block.
  const end = state.sliceDoc(to, to + 3).trim() === '' ? `${after}\${0}` : `\${0}${after}`;
  const dispatch = (inserted: Transaction): void => {
    if (!selected) {
      view.dispatch(inserted);
      return;
    }
    const place = from + inserted.newDoc.sliceString(from).indexOf(WORDS);
    const filled = inserted.state.update({
      changes: { from: place, to: place + WORDS.length, insert: words },
    });
    view.dispatch([inserted, filled]);
  };
  snippet(before + template + end)({ state, dispatch }, completion, from, to);
}

/** @param opening how many characters before the name are replaced with it. */
function optionOf(label: string, [detail, text]: Sample, opening: number, boost: number): Completion {
  return {
    label,
    detail,
    boost,
    apply(view, completion, from, to) {
      insertSample(view, text, completion, from - opening, to);
    },
  };
}

/** The menu of a `/` or `:::` at the start of a line, and of the toolbar. */
export function blockCompletions(siteBlocks: () => string[], chooseMedia: () => void): CompletionSource {
  return ({ state, pos, explicit }) => {
    const before = state.sliceDoc(state.doc.lineAt(pos).from, pos);
    const [typed, opening = '', name = ''] = /^(\/|:{3})([\w-]*)$/.exec(before) ?? [];
    // A bare `:::` ends a block, and Enter after it must make a new line.
    const isWanted = explicit
      ? !/\]\([^)]*$|\[\[[^\]]*$/.test(before)
      : typed !== undefined && typed !== ':::';
    if (!isWanted || isInCode(state, pos)) return null;
    const blocks = siteBlocks().map((block): [string, Sample] => {
      const [about, text] = BLOCK_SAMPLES[block] ?? ["This site's own", PLAIN_BLOCK];
      return [block, [about, `:::${block}${text}`]];
    });
    const upload: Completion = {
      label: 'picture or sound',
      detail: 'From this device',
      boost: 99,
      apply(view, _, from, to) {
        view.dispatch({ changes: { from: from - opening.length, to } });
        chooseMedia();
      },
    };
    const samples = opening === ':::' ? blocks : [...Object.entries(MARKDOWN_SAMPLES), ...blocks];
    const options = samples.map(([label, sample], index) =>
      optionOf(
        label === 'picture' && opening !== ':::' ? 'sized picture' : label,
        sample,
        opening.length,
        98 - index,
      ),
    );
    return {
      from: pos - name.length,
      options: opening === ':::' ? options : [upload, ...options],
      validFor: /^[\w-]*$/,
    };
  };
}
