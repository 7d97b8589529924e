import { PostQuery } from './query.js';

const post = (slug, meta) => ({
  slug,
  url: `/${slug}`,
  collection: 'blog',
  excerpt: '',
  meta: { title: slug, ...meta },
});
const query = new PostQuery(
  [
    post('alpha', { date: '2024-02-01T23:00:00-08:00', tags: ['Angular', 'x'], series: { part: 10 } }),
    post('beta', { date: '2024-01-15', tags: ['angular'], series: { part: 2 } }),
    post('gamma', { date: '2023-01-01', tags: [] }),
  ],
  ['/beta'],
);
const slugs = (posts) => posts.map(({ slug }) => slug[0]).join('');

describe('a query', () => {
  for (const [test, expected] of [
    [['tags', 'ANGULAR'], 'ab'],
    [['tags', '!=', 'x'], 'bg'],
    [['meta.series.part', '>', 2], 'a'],
    [['series.part', '<=', 2], 'b'],
    [['date', '<=', '2024-02-01'], 'abg'],
    [['date', '>=', '2024-01-15'], 'ab'],
    [['slug', 'in', ['beta', 'gamma']], 'bg'],
    [['tags', 'intersects', ['x', 'y']], 'a'],
    [['title', 'like', '%a%a'], 'ag'],
    [['title', 'like', 'ET'], 'b'],
    [['series', undefined], 'g'],
  ]) {
    it(`filters by ${test.join(' ')}`, () => expect(slugs(query.where(...test).all())).toBe(expected));
  }

  for (const [name, result, expected] of [
    ['sorts, with the posts that lack the key last', query.sort('series.part'), 'bag'],
    ['sorts in descending order, with those posts still last', query.sort('series.part', 'desc'), 'abg'],
    ['takes the first posts', query.take(2), 'ab'],
    ['slices', query.slice(1), 'bg'],
    ['leaves out the posts that the page links to', query.unlinked(), 'ag'],
  ]) {
    it(name, () => expect(slugs(result.all())).toBe(expected));
  }

  const groups = (...by) => query.groupBy(...by).map(({ key, posts }) => `${key} ${slugs(posts)}`);

  it('groups by each item of a list, whatever its case', () => {
    expect(groups('tags')).toEqual(['Angular ab', 'x a']);
  });

  it('groups by year', () => {
    expect(groups('date', 'year')).toEqual(['2024 ab', '2023 g']);
  });

  it('groups by month', () => {
    expect(groups('date', 'month')[0]).toBe('2024-02 a');
  });

  it('paginates', () => {
    expect(query.paginate(2, 2)).toEqual({ page: 2, pages: 2, posts: query.slice(2).all() });
  });
});
