import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { EditorState } from '@codemirror/state';
import { moveBlock } from './move-block';
import { findSourceBlocks } from './source-blocks';

const createState = (doc) => EditorState.create({ doc, extensions: markdown({ base: markdownLanguage }) });
const split = (blocks) => findSourceBlocks(createState(`\n${blocks.join('\n\n')}\n`)).map(({ text }) => text);

const BLOCKS = [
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

describe("a body's blocks", () => {
  it('are whole, even where Markdown alone would split them', () => {
    expect(split(BLOCKS)).toEqual(BLOCKS);
  });

  it('are the same on a machine that is slow to parse them', () => {
    let now = 0;
    spyOn(Date, 'now').and.callFake(() => (now += 1000));
    expect(split(BLOCKS)).toEqual(BLOCKS);
  });

  it("keep a private comment whole, far down a post that has the comment's mark in code", () => {
    const paragraphs = Array.from({ length: 400 }, (_, index) => `Paragraph ${index}.`);
    const lastBlocks = ['Type `%%` to start one.', '%% One\n\ntwo\n\nthree %%'];
    expect(split([...paragraphs, ...lastBlocks]).slice(paragraphs.length)).toEqual(lastBlocks);
  });
});

describe('a block that is moved', () => {
  const planMove = (state, index, target) => moveBlock(state, findSourceBlocks(state), index, target);
  const move = (doc, index, target) => {
    const state = createState(doc);
    return String(state.update({ changes: planMove(state, index, target) }).newDoc);
  };

  it('stays where it is if it would swallow its new neighbour', () => {
    expect(planMove(createState('- a\n\nText\n\n    code'), 0, 1)).toBeUndefined();
  });

  it('leaves the gaps between blocks where they are', () => {
    expect(move('A\n\n\nB\n\nC\n', 0, 2)).toBe('B\n\n\nC\n\nA\n');
  });

  it('gets an empty line where a heading needed none', () => {
    expect(move('A\n\n## H\nB\n', 1, 0)).toBe('## H\n\nA\n\nB\n');
  });

  it('gets empty lines where a ::: block needed none', () => {
    expect(move('A\n:::note\nN\n:::\nB', 2, 1)).toBe('A\n\nB\n\n:::note\nN\n:::');
  });
});
