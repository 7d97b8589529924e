import { preview } from '../../../testing/browser.js';
import { post, TestSite } from '../../../testing/site.js';

describe("a feed's old address", () => {
  let site: TestSite;
  let contentType: string;
  let feed: string;

  beforeAll(async () => {
    const files = {
      'posts/a.md': post('Text.', 'categories: [Tea]\nfeedId: https://old.example.org/?p=1'),
      'posts/b.md': post(),
    };
    const redirects = { '/topic/tea': '/categories/tea', '/topic/tea/feed/': '/categories/tea/feed.xml' };
    site = await new TestSite(files, { site: { url: 'https://example.com' }, redirects }).make('site');
    const server = await preview(site.out);
    try {
      const response = await fetch(`${server.address}topic/tea/feed/`);
      contentType = response.headers.get('content-type');
      feed = await response.text();
    } finally {
      await server.close();
    }
  });

  it('may lie below the old address of its list', () => expect(site.problems).toEqual([]));

  it('is served as XML', () => expect(contentType).toBe('application/xml; charset=utf-8'));

  it("has the list's posts, with their old ids", () =>
    expect(feed.match(/<guid.*?<\/guid>/g)).toEqual([
      '<guid isPermaLink="false">https://old.example.org/?p=1</guid>',
    ]));
});
