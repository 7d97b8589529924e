import { type Completion, type CompletionSource, snippet } from '@codemirror/autocomplete';
import type { EditorState, Transaction } from '@codemirror/state';
import type { EditorView } from '@codemirror/view';
import { BLOCK_SAMPLES, MARKDOWN_SAMPLES, TEXT_BODY, type Sample } from './block-samples';
import { wantsBlocksOnly } from './blocks-only';
import { missingLineBreaks } from './insert-block';
import { isInCode } from './is-in-code';
import { placeWords, WORDS_PLACEHOLDER } from './place-words';

/** The snippet field that the last Tab goes to, which takes the cursor out of the block. */
const FINAL_TAB_STOP = '${0}';
/** Captures the `/` or `:::` that opens the menu, and the name that is typed after it. */
const TRIGGER_AND_NAME = /^(\/|:{3})([\w-]*)$/;
const UNCLOSED_LINK = /\]\([^)]*$/;
const UNCLOSED_WIKI_LINK = /\[\[[^\]]*$/;
/** CodeMirror sorts equally good matches by their boost, which can be at most this. */
const MAX_BOOST = 99;

/** Returns the selected text, trimmed. If it has several lines, the first keeps its indentation. */
function readSelectedWords(state: EditorState): string {
  const { from, to } = state.selection.main;
  const words = state
    .sliceDoc(from, to)
    .replace(/^\s*\n/, '')
    .trimEnd();
  return words.includes('\n') ? words : words.trimStart();
}

/** Replaces the typed name and the selection with a sample, and moves the selected words into the sample. */
function insertSample(
  view: EditorView,
  sample: string,
  completion: Completion,
  from: number,
  nameEnd: number,
): void {
  const { state } = view;
  const to = Math.max(nameEnd, state.selection.main.to);
  const selected = readSelectedWords(state);
  const { template, words } = selected ? placeWords(sample, selected) : { template: sample, words: '' };
  const [before, after] = missingLineBreaks(state, from, to);
  const hasTextBelow = state.sliceDoc(to, to + 3).trim() !== '';
  const end = hasTextBelow ? FINAL_TAB_STOP + after : after + FINAL_TAB_STOP;
  const dispatch = (inserted: Transaction): void => {
    if (!selected) {
      view.dispatch(inserted);
      return;
    }
    const place = from + inserted.newDoc.sliceString(from).indexOf(WORDS_PLACEHOLDER);
    const filled = inserted.state.update({
      changes: { from: place, to: place + WORDS_PLACEHOLDER.length, insert: words },
    });
    view.dispatch([inserted, filled]);
  };
  snippet(before + template + end)({ state, dispatch }, completion, from, to);
}

function createSampleOption(label: string, [detail, text]: Sample, trigger: string): Completion {
  return {
    label,
    detail,
    apply(view, completion, from, to) {
      insertSample(view, text, completion, from - trigger.length, to);
    },
  };
}

function createUploadOption(trigger: string, chooseMedia: () => void): Completion {
  return {
    label: 'picture or sound',
    detail: 'From this device',
    boost: MAX_BOOST,
    apply(view, _completion, from, to) {
      view.dispatch({ changes: { from: from - trigger.length, to } });
      chooseMedia();
    },
  };
}

function findBlockSample(block: string): Sample {
  const [description, text] = BLOCK_SAMPLES[block] ?? ["This site's own", TEXT_BODY];
  return [description, `:::${block}${text}`];
}

/** After `:::` the menu has only the site's blocks. Otherwise it has uploads and Markdown's own blocks too. */
function listOptions(trigger: string, blocks: string[], chooseMedia: () => void): Completion[] {
  const isFullMenu = trigger !== ':::';
  const markdownSamples = isFullMenu ? Object.entries(MARKDOWN_SAMPLES) : [];
  const blockSamples = blocks.map((block): [string, Sample] => {
    const label = block === 'picture' && isFullMenu ? 'sized picture' : block;
    return [label, findBlockSample(block)];
  });
  const options = [...markdownSamples, ...blockSamples].map(([label, sample], index) => ({
    ...createSampleOption(label, sample, trigger),
    boost: MAX_BOOST - 1 - index,
  }));
  return isFullMenu ? [createUploadOption(trigger, chooseMedia), ...options] : options;
}

/** The menu of blocks. It opens from the toolbar, or after a `/` or `:::` at the start of a line. */
export function blockCompletions(siteBlocks: () => string[], chooseMedia: () => void): CompletionSource {
  return ({ state, pos, explicit }) => {
    const lineStart = state.sliceDoc(state.doc.lineAt(pos).from, pos);
    const [, trigger = '', name = ''] = TRIGGER_AND_NAME.exec(lineStart) ?? [];
    const isInLink = UNCLOSED_LINK.test(lineStart) || UNCLOSED_WIKI_LINK.test(lineStart);
    // A bare `:::` ends a block, and Enter after it must make a new line.
    const isTriggered = trigger !== '' && lineStart !== ':::';
    const shouldOpen = explicit ? !isInLink : isTriggered;
    const isAskedFor = explicit && wantsBlocksOnly(state);
    if (!isAskedFor && (!shouldOpen || isInCode(state, pos))) return null;
    return {
      from: pos - name.length,
      options: listOptions(trigger, siteBlocks(), chooseMedia),
      validFor: /^[\w-]*$/,
    };
  };
}
