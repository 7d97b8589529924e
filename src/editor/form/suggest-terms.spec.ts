import { suggestTerms } from './suggest-terms';

const postsWithTags = (...tagLists) => tagLists.map((tags) => ({ terms: { tags } }));

describe('suggested terms', () => {
  const rows = postsWithTags(['Art', 'Cart'], ['Cart', 'Arté Povera'], ['Cart', 'Arté Povera']);

  it('put those that start with the entry first, and then the most used', () => {
    expect(suggestTerms(rows, 'tags', 'ar')).toEqual(['Arté Povera', 'Art', 'Cart']);
  });

  it('ignore case and accents', () => {
    expect(suggestTerms(rows, 'tags', 'ARTE')).toEqual(['Arté Povera']);
  });

  it('leave out those that are in the list already', () => {
    expect(suggestTerms(rows, 'tags', 'cart, art, ar')).toEqual(['Arté Povera']);
  });

  it('are empty until the next entry is begun', () => {
    expect(suggestTerms(rows, 'tags', 'Art, ')).toEqual([]);
  });

  it("come only from the field's own taxonomy", () => {
    expect(suggestTerms(rows, 'series', 'ar')).toEqual([]);
  });

  it('are at most eight', () => {
    const tags = Array.from({ length: 20 }, (_, index) => `tag ${index}`);
    expect(suggestTerms(postsWithTags(tags), 'tags', 't').length).toBe(8);
  });
});
