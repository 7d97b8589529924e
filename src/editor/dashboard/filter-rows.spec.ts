import { filterRows } from './filter-rows';

const row = (file, fields) => ({
  file,
  title: '',
  collection: 'posts',
  state: 'published',
  language: 'en',
  terms: {},
  missing: [],
  errors: 0,
  warnings: 0,
  ...fields,
});

const ROWS = [
  row('a.md', { title: 'Café notes', date: '2024-01-15', missing: ['de'] }),
  row('b.md', { title: 'Moon', state: 'draft', terms: { tags: ['Astronomy'] }, warnings: 1 }),
  row('c.md', { title: 'Fair notes', collection: 'events', language: 'de' }),
];

function listFiles(filter, { fullTextMatches = [], unsaved = [] } = {}) {
  const fullFilter = { words: '', collection: '', language: '', show: '', ...filter };
  return filterRows(ROWS, fullFilter, new Set(fullTextMatches), new Set(unsaved)).map(({ file }) => file);
}

describe("the dashboard's filter", () => {
  for (const [behaviour, filter, files] of [
    ['keeps all posts while it is empty', {}, ['a.md', 'b.md', 'c.md']],
    ['ignores case and accents', { words: 'CAFE' }, ['a.md']],
    ['needs every word, in any order', { words: 'notes  fair' }, ['c.md']],
    ['searches terms', { words: 'astro' }, ['b.md']],
    ['searches dates', { words: '2024-01' }, ['a.md']],
    ['searches file names', { words: 'b.md' }, ['b.md']],
    ['selects a collection', { collection: 'events' }, ['c.md']],
    ['selects a language', { language: 'en' }, ['a.md', 'b.md']],
    ['selects a state', { show: 'draft' }, ['b.md']],
    ['selects posts with problems', { show: 'with problems' }, ['b.md']],
    ['selects posts that lack a translation', { show: 'not translated' }, ['a.md']],
  ]) {
    it(behaviour, () => {
      expect(listFiles(filter)).toEqual(files);
    });
  }

  it('selects posts with unsaved text', () => {
    expect(listFiles({ show: 'unsaved' }, { unsaved: ['c.md'] })).toEqual(['c.md']);
  });

  it('lists matches in the text after matches in the title', () => {
    expect(listFiles({ words: 'moon' }, { fullTextMatches: ['a.md', 'b.md'] })).toEqual(['b.md', 'a.md']);
  });

  it('applies the menus to matches in the text too', () => {
    expect(listFiles({ words: 'needle', language: 'de' }, { fullTextMatches: ['a.md', 'c.md'] })).toEqual([
      'c.md',
    ]);
  });
});
