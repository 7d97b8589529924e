import Parser from 'rss-parser';
import { MemorySite } from '../../testing/memory-site.js';
import { post } from '../../testing/post.js';
import { picture } from '../../testing/site.js';
import { sitemapFiles } from './sitemap.js';

const TITLE = '</script> ]]> $& "a" <b>';

describe('outputs', () => {
  let site;
  beforeAll(async () => {
    const files = {
      'posts/a.md': post(
        '[b](b.md) ![p](p.png) ]]> \x08',
        `title: ${JSON.stringify(`${TITLE}\x01`)}\ndate: 2024-03-01\nupdated: 2024-04-01\ntags: [x]\naliases: [/old/, /older.html, /blog/a.md]\nsecret: 1`,
      ),
      'posts/b.md': post('Body of b'),
      'posts/c.md': post('x', 'date: 2020-01-01\ncanonical: https://other.example/c'),
      'posts/private/d.md': post('x', 'date: 2025-01-01'),
      'posts/p.png': await picture(9, 9).png().toBuffer(),
    };
    const exclude = ['/blog/private'];
    const config = {
      feeds: { limit: 2, perTag: true, exclude },
      sitemap: { exclude },
      robots: { exclude },
      llms: { exclude },
      searchIndex: { exclude },
    };
    site = await new MemorySite(files, { site: { url: 'https://example.com/base' }, ...config }).make('site');
  });

  for (const name of ['feed.xml', 'atom.xml']) {
    it(`have a ${name} that a feed parser reads`, async () => {
      const { items } = await new Parser().parseString(site.text(name));
      expect(items.map(({ link }) => link)).toEqual([
        'https://example.com/base/blog/a',
        'https://example.com/base/blog/b',
      ]);
      expect(items[0].title).toEqual(TITLE);
      expect(items[0].guid ?? items[0].id).toEqual(items[0].link);
      expect(items[0].isoDate).toBe('2024-03-01T00:00:00.000Z');
      expect(items[0]['content:encoded'] ?? items[0].content).toMatch(
        /href="https:\/\/example\.com\/base\/blog\/b".*src="https:\/\/example\.com\/base\/media\//,
      );
      expect((await new Parser().parseString(site.text(`tags/x/${name}`))).items.length).toBe(1);
    });
  }

  it('list in the sitemap all that is neither excluded nor a copy', () => {
    expect(site.text('sitemap.xml')).toContain(
      '<loc>https://example.com/base/blog/a</loc>\n<lastmod>2024-04-01</lastmod>',
    );
    expect(site.text('sitemap.xml')).not.toMatch(/private|blog\/c/);
  });

  it('disallow in robots.txt what is excluded', () => {
    expect(site.text('robots.txt')).toBe(
      'User-agent: *\nDisallow: /base/blog/private$\nDisallow: /base/blog/private/\nDisallow: /base/blog/private?\nDisallow: /base/blog/private.md$\n\nSitemap: https://example.com/base/sitemap.xml\n',
    );
  });

  it("point llms.txt at each post's Markdown", () =>
    expect(site.text('llms.txt')).toContain('- [A title](https://example.com/base/blog/b.md): Body of b'));

  for (const file of ['llms.txt', 'search-index.json']) {
    it(`leave what is excluded out of ${file}`, () => expect(site.text(file)).not.toContain('private'));
  }

  it('have each post as plain text in search-index.json', () => {
    expect(site.json('search-index.json')[1]).toEqual({
      id: '/blog/b',
      title: 'A title',
      description: 'Body of b',
      url: 'https://example.com/base/blog/b',
      content: 'Body of b',
    });
  });

  for (const path of ['old/index.html', 'older.html', 'blog/a.md/index.html']) {
    it(`redirect an old URL at ${path}`, () =>
      expect(site.text(path)).toContain('content="0; url=/base/blog/a"'));
  }

  it('publish the Markdown without its front matter', () =>
    expect(site.text('blog/b.md')).toBe('Body of b\n'));

  it('move the Markdown where an alias has its usual URL', () =>
    expect(site.entry('/blog/a').source).toBe('/blog/a/index.md'));

  it('split a sitemap at 50,000 URLs', () => {
    const site = { urls: [], posts: [], config: { origin: '', basePath: '' }, entry: () => undefined };
    const files = sitemapFiles(
      site,
      Array.from({ length: 50_001 }, (_, index) => `/${index}`),
    );
    expect(files.map(({ path, make }) => [path, make().match(/<loc>/g).length]).sort()).toEqual([
      ['sitemap-1.xml', 50_000],
      ['sitemap-2.xml', 1],
      ['sitemap.xml', 2],
    ]);
  });
});
