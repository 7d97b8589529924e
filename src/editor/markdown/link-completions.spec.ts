import { CompletionContext } from '@codemirror/autocomplete';
import { markdown, markdownLanguage } from '@codemirror/lang-markdown';
import { EditorState } from '@codemirror/state';
import { linkCompletions } from './link-completions';

const ROWS = [
  { file: 'posts/own/index.md', title: 'Own', href: '/blog/own' },
  { file: 'posts/b (1).md', title: 'Über paper', href: '/blog/b', wikiName: 'b' },
  { file: 'posts/stars.md', title: 'Two *stars*', href: '/blog/stars', wikiName: 'stars' },
  { file: 'posts/_note.md', title: 'Without a page' },
];
const ANCHORS = { 'posts/own/index.md': ['intro'], 'posts/b (1).md': ['why'] };

const source = linkCompletions({
  currentFile: () => 'posts/own/index.md',
  loadListing: async () => ({ rows: ROWS, lists: [{ title: 'Archive', href: '/archive' }], problems: [] }),
  loadAnchors: async (file) => ANCHORS[file],
});

const createState = (doc) => EditorState.create({ doc, extensions: markdown({ base: markdownLanguage }) });
const complete = (state, cursor) => source(new CompletionContext(state, cursor, false));

async function listLabels(text) {
  const result = await complete(createState(text), text.length);
  return result?.options.map(({ label }) => label);
}

async function acceptFirst(beforeCursor, afterCursor = '') {
  const state = createState(beforeCursor + afterCursor);
  const { from, options } = await complete(state, beforeCursor.length);
  let text;
  const dispatch = (change) => {
    text = state.update(change).newDoc.toString();
  };
  options[0].apply({ state, dispatch }, options[0], from, beforeCursor.length);
  return text;
}

describe('link completion', () => {
  it('offers the other posts that have a page, and the lists', async () => {
    expect(await listLabels('[a](')).toEqual(['Über paper', 'Two *stars*', 'Archive']);
  });

  for (const [place, text] of [
    ['a picture', '![a]('],
    ['an external address', '[a](https://'],
    ['code', '```\n[a]('],
  ]) {
    it(`offers nothing in ${place}`, async () => {
      expect(await listLabels(text)).toBeUndefined();
    });
  }

  for (const [behaviour, typed, completed] of [
    ['writes an encoded relative path', '[a](uber', '[a](../b%20%281%29.md)'],
    ["writes the page's address after a slash", '[a](/paper', '[a](/blog/b)'],
    ["completes the post's own anchors", '[a](#', '[a](#intro)'],
    ['completes the anchors of a file', '[a](../b%20%281%29.md#', '[a](../b%20%281%29.md#why)'],
    ['completes the anchors of an address', '[a](/blog/b/#', '[a](/blog/b/#why)'],
    ['writes a wiki link that does not depend on the title', '[[pap', '[[b|Über paper]]'],
    ['writes a Markdown link if the title has markup', '[[two', '[Two \\*stars\\*](../stars.md)'],
    [
      'escapes the bar of a wiki link in a table',
      '| A |\n| - |\n| [[pap',
      '| A |\n| - |\n| [[b\\|Über paper]]',
    ],
  ]) {
    it(behaviour, async () => {
      expect(await acceptFirst(typed)).toBe(completed);
    });
  }

  it('replaces the end of a link that is already closed', async () => {
    expect(await acceptFirst('[a](arch', 'old) rest')).toBe('[a](/archive) rest');
  });
});
