import { type Completion, type CompletionSource, snippet } from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { BLOCK_SAMPLES, MARKDOWN_SAMPLES, PLAIN_BLOCK, type Sample } from './block-samples';
import { marginsAt } from './formats';

export function isInCode(state: EditorState, position: number): boolean {
  const node = syntaxTree(state).resolveInner(position, -1);
  return [node, node.parent].some((one) =>
    /^(?:FencedCode|CodeBlock|CodeText|InlineCode)$/.test(one?.name ?? ''),
  );
}

/** @param opening how many characters before the name are replaced with it. */
function optionOf(label: string, [detail, text]: Sample, opening: number, boost: number): Completion {
  return {
    label,
    detail,
    boost,
    apply(view, completion, from, to) {
      const [before, after] = marginsAt(view.state, from - opening, to);
      // The last Tab leads out of the block.
      const end = view.state.sliceDoc(to, to + 3).trim() === '' ? `${after}\${0}` : `\${0}${after}`;
      snippet(before + text + end)(view, completion, from - opening, to);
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
