import { MemorySite } from '../../../testing/memory-site.js';
import { post } from '../../../testing/post.js';

const giscus = { repo: 'a/b', repoId: 'R', categoryId: 'C' };
const at = (url, year) => ({ [`posts/${year}.md`]: post('Text.', `permalink: ${url}\ndate: ${year}-01-01`) });
const POSTS = {
  ...at('/angular-21.2', 2021),
  ...at('/angular-21.1', 2020),
  ...at('/angular-21', 2022),
  ...at('/vue-3.5', 2023),
  ...at('/old.html', 2024),
};

describe("the term of a post's discussion", () => {
  let site;
  beforeAll(async () => (site = await new MemorySite(POSTS, { comments: { giscus } }).make()));

  it('is its whole path where an older post has the usual one', () =>
    expect(site.entry('/angular-21.2').commentTerm).toBe('/angular-21.2'));

  it('differs from the usual one even where its path has no ending', () =>
    expect(site.entry('/angular-21').commentTerm).toBe('/angular-21'));

  for (const url of ['/angular-21.1', '/vue-3.5', '/old.html'])
    it(`is left to giscus for ${url}, whose discussion stays where it is`, () =>
      expect(site.entry(url).commentTerm).toBeUndefined());

  it('is left to giscus under another mapping', async () => {
    const byTitle = await new MemorySite(POSTS, {
      comments: { giscus: { ...giscus, mapping: 'title' } },
    }).make();
    expect(byTitle.entry('/angular-21.2').commentTerm).toBeUndefined();
  });
});
