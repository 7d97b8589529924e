import { MemorySite } from '../../testing/memory-site.js';
import { post } from '../../testing/post.js';

describe('the link check', () => {
  const OPTIONAL_FILES = ['/feed.xml', '/atom.xml', '/blog/a.md', '/sitemap.xml', '/robots.txt', '/llms.txt'];

  async function findDeadLinks(urls, config = {}) {
    const body = urls.map((url) => `[a](${url})`).join(' ');
    const site = await new MemorySite({ 'posts/a.md': post(body) }, config).make('check');
    return site.problems.map((line) => /link "(.*?)"/.exec(line)[1]);
  }

  it('accepts links to the files that a build makes', async () => {
    expect(await findDeadLinks([...OPTIONAL_FILES, '/content/posts.json'])).toEqual([]);
  });

  it('reports links that only look like such files', async () => {
    const urls = [
      '/blog/nope/feed.xml',
      '/blog/feed.xml',
      '/blog/sitemap.xml',
      '/search-index.json',
      '/content/nope/entry.json',
    ];
    expect(await findDeadLinks(urls)).toEqual(urls);
  });

  it('reports links to files that the config turns off', async () => {
    const config = { feeds: false, sitemap: false, robots: false, llms: false, markdown: { source: false } };
    expect(await findDeadLinks(OPTIONAL_FILES, config)).toEqual(OPTIONAL_FILES);
  });
});

describe('a config', () => {
  it('may be JSON with comments and last commas', async () => {
    const site = await new MemorySite({
      'posts/a.md': post(),
      'postfold.config.json': '{\n// A name\n"site": { "title": "a // b", /* c */ },\n}',
    }).make();
    expect(site.json('content/site.json').title).toBe('a // b');
  });

  it('is told of an empty title', async () => {
    const site = await new MemorySite(
      { 'posts/a.md': post() },
      { site: { title: '' }, collections: { blog: { title: ' ' } } },
    ).make();
    expect(site.json('content/site.json').title).toBe('Blog');
    expect(site.problems).toEqual([
      jasmine.stringContaining('json:3: warning: "site.title" is empty'),
      jasmine.stringContaining('"collections.blog.title" is empty'),
    ]);
  });
});

describe('robots.txt', () => {
  it('blocks an excluded page and all below it, and no other', async () => {
    const site = await new MemorySite(
      { 'posts/a.md': post() },
      { search: false, robots: { exclude: ['/blog/a', '/tmp*'] } },
    ).make('site');
    const rules = [...site.text('robots.txt').matchAll(/^Disallow: (.*)/gm)].map(
      ([, rule]) => new RegExp(`^${rule.replace(/[.?]/g, '\\$&')}`),
    );
    const urls = ['/blog/a', '/blog/a/', '/blog/a/b', '/blog/a?x', '/blog/a.md', '/tmp-1'];
    expect(
      [...urls, '/blog/about-stars', '/blog'].filter((url) => rules.some((rule) => rule.test(url))),
    ).toEqual(urls);
  });

  it('is warned of under a base path', async () => {
    const site = await new MemorySite(
      { 'posts/a.md': post() },
      { site: { url: 'https://example.com/b' }, robots: { exclude: ['/a'] } },
    ).make();
    expect(site.problems).toEqual([jasmine.stringContaining('never see /b/robots.txt')]);
  });
});

describe('a URL that Windows can not have as a folder', () => {
  it('gets a warning', async () => {
    const slugs = ['a:b', 'a<b', 'a|b', 'con', 'end.', 'fine.too'];
    const site = await new MemorySite(
      Object.fromEntries(slugs.map((slug, index) => [`posts/${index}.md`, post('x', `slug: "${slug}"`)])),
    ).make();
    expect(site.problems.map((line) => /^posts\/(\d).md:2: warning: .*Windows/.exec(line)?.[1])).toEqual([
      '0',
      '1',
      '2',
      '3',
      '4',
    ]);
  });
});
