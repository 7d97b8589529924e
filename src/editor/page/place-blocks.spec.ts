import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { EditorState } from '@codemirror/state';
import { placeBlocks } from './place-blocks';
import { findSourceBlocks } from './source-blocks';

/** The page's elements are each 10 pixels high. Returns the top and height of each placed block, by its text. */
function place(doc, elements) {
  const state = EditorState.create({ doc, extensions: markdown({ base: markdownLanguage }) });
  const pageBlocks = elements.map(([kind, words], index) => ({ kind, words, box: [0, index * 10, 100, 10] }));
  const placed = placeBlocks(findSourceBlocks(state), pageBlocks);
  return Object.fromEntries(
    placed.map(({ source, box: [, top, , height] }) => [source.text, { top, height }]),
  );
}

describe('finding blocks on the page', () => {
  it('skips an element that is not in the Markdown', () => {
    const placed = place('One\n\nTwo', [
      ['paragraph', 'One'],
      ['paragraph', 'From a plugin'],
      ['paragraph', 'Two'],
    ]);
    expect(placed).toEqual({ One: { top: 0, height: 10 }, Two: { top: 20, height: 10 } });
  });

  it('skips a block that renders nothing', () => {
    expect(place('%% Text %%\n\nText', [['paragraph', 'Text']])).toEqual({ Text: { top: 0, height: 10 } });
  });

  it('finds a block without words by its kind', () => {
    expect(
      place('***', [
        ['paragraph', ''],
        ['rule', ''],
      ]),
    ).toEqual({ '***': { top: 10, height: 10 } });
  });

  it('covers all elements of one block of raw HTML', () => {
    const html = '<p>First words</p><aside></aside>';
    expect(
      place(`${html}\n\nEnd`, [
        ['paragraph', 'First words'],
        ['table', ''],
        ['paragraph', 'End'],
      ])[html],
    ).toEqual({ top: 0, height: 20 });
  });
});
