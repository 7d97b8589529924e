import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { EditorState } from '@codemirror/state';
import { moveBlock } from './move-block';
import { sourceBlocksOf } from './source-blocks';

const stateOf = (doc) => EditorState.create({ doc, extensions: markdown({ base: markdownLanguage }) });

describe("a body's blocks", () => {
  it('are whole, with what Markdown alone would cut in pieces', () => {
    const blocks = [
      '## A heading',
      '- one\n\n- two',
      ':::tabs\n### A\n\n:::note\nText\n:::\n\n```md\n:::\n\n```\n:::',
      ':::youtube abc',
      '$$\na\n\nb\n$$',
      '<details>\n<summary>S</summary>\n\nText\n\n</details>',
      'It costs `$$`.',
      '[^n]: A note.\n\n    More of it.',
      '```\n<div>\n```',
      ':::contact\nThanks.\n:::',
      ':::spacer',
      'Public. %% One\n\ntwo\n\nthree %%',
      '{% comment %}\nOne\n\n:::note\n\ntwo\n{% endcomment %}',
      '50%% of `%%`',
      'The end, 60%%.',
    ];
    expect(sourceBlocksOf(stateOf(`\n${blocks.join('\n\n')}\n`)).map(({ text }) => text)).toEqual(blocks);
  });

  it('move without running into each other', () => {
    const moved = (doc, index, target) => {
      const state = stateOf(doc);
      return String(state.update({ changes: moveBlock(state, sourceBlocksOf(state), index, target) }).newDoc);
    };
    const state = stateOf('- a\n\nText\n\n    code');
    expect(moveBlock(state, sourceBlocksOf(state), 0, 1)).toBeUndefined();
    expect(moved('A\n\n\nB\n\nC\n', 0, 2)).toBe('B\n\n\nC\n\nA\n');
    expect(moved('A\n\n## H\nB\n', 1, 0)).toBe('## H\n\nA\n\nB\n');
    expect(moved('A\n:::note\nN\n:::\nB', 2, 1)).toBe('A\n\nB\n\n:::note\nN\n:::');
  });
});
