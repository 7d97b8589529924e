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

  it('sorts, slices and leaves out what is linked', () => {
    const results = [
      query.sort('series.part'),
      query.sort('series.part', 'desc'),
      query.take(2),
      query.slice(1),
      query.unlinked(),
    ];
    expect(results.map((result) => slugs(result.all()))).toEqual(['bag', 'abg', 'ab', 'bg', 'ag']);
  });

  it('groups and paginates', () => {
    const groups = (...by) => query.groupBy(...by).map(({ key, posts }) => `${key} ${slugs(posts)}`);
    expect(groups('tags')).toEqual(['Angular ab', 'x a']);
    expect(groups('date', 'year')).toEqual(['2024 ab', '2023 g']);
    expect(groups('date', 'month')[0]).toBe('2024-02 a');
    expect(query.paginate(2, 2)).toEqual({ page: 2, pages: 2, posts: query.slice(2).all() });
  });
});
