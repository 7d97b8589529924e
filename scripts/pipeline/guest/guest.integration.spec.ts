import { join } from 'node:path';
import { GUEST_ASSETS } from '../../../src/model/guest.js';
import { picture, post, TestSite } from '../../../testing/site.js';

function app(files = {}, config = undefined, options = {}, root = '') {
  const build = {
    builder: '@angular/build:application',
    options: { assets: [{ input: GUEST_ASSETS }], ...options },
  };
  const site = new TestSite(
    {
      'angular.json': `// A comment\n${JSON.stringify({ projects: { shop: { root, architect: { build } } } })}`,
      'src/app/routes.ts': "\nexport const routes = [...blogRoutes('blog', 'archive', ':year/post')];",
      'posts/a.md': post('[ours](/cart) [dead](/blog/nope)'),
      ...files,
    },
    config,
  );
  return Object.assign(site, { out: join(site.root, GUEST_ASSETS) });
}

describe('the content of a blog in an app', () => {
  it("has no home page, leaves a folder named pages alone, and checks only the blog's own links", async () => {
    const site = await app({ 'pages/notes.md': 'SECRET' }).make();
    expect(site.has('content/entry.json')).toBe(false);
    expect(site.has('content/notes')).toBe(false);
    expect(site.has('pagefind/pagefind.js')).toBe(true);
    expect(site.problems).toEqual([jasmine.stringContaining('"/blog/nope" leads to no post')]);
  });

  it('warns of pages that no route reaches', async () => {
    const posts = {
      'posts/a.md': post('x', 'tags: [t]'),
      'posts/b.md': post('x', 'url: /2020/post/b'),
      'posts/c.nl.md': post('x', 'url: /c'),
    };
    expect((await app(posts, { languages: { nl: {} } }).make()).problems).toEqual([
      jasmine.stringMatching(
        /^src\/app\/routes\.ts:2: warning: The app has no route for \/tags and 1 more .* Add 'tags' to blogRoutes/,
      ),
      jasmine.stringMatching(/no route for (?:\/nl)?\/c\. Add 'c'/),
    ]);
  });

  it('warns of a route that has the URL of a post or an alias', async () => {
    const files = {
      'posts/a.md': post('x', 'aliases: /old'),
      'src/app/more.ts': "[{ path: 'old' }, { path: 'cart' },\n{ path: 'blog/a' }, ...blogRoutes('x')]",
    };
    expect((await app(files).make()).problems).toEqual([
      jasmine.stringMatching(
        /^src\/app\/more\.ts:1: warning: This route and posts\/a\.md both want the URL \/old/,
      ),
      jasmine.stringMatching(/:2: warning: .* \/blog\/a/),
    ]);
  });

  it("takes the project's own public folder for the site's", async () => {
    const files = {
      'posts/a.md': post('![a](/a.png)'),
      'web/public/a.png': await picture(20, 10).png().toBuffer(),
      'web/public/robots.txt': 'Mine',
    };
    const site = await app(files, undefined, {}, 'web').make();
    expect(site.entry('/blog/a').html).toEqual(jasmine.stringContaining('width="20"'));
    expect(site.has('robots.txt')).toBe(false);
    expect(site.problems).toEqual([]);
  });

  it("follows the app's base href, and refuses one that the config contradicts or that is relative", async () => {
    const index = { 'src/index.html': '<base href="/from-index/">' };
    const baseOf = async (site) => (await site.make()).json('content/site.json').basePath;
    expect(await baseOf(app(index))).toBe('/from-index');
    expect(await baseOf(app(index, undefined, { baseHref: '/a b/' }))).toBe('/a b');
    expect(await app(index, { site: { url: 'https://example.com/other' } }).refusal()).toMatch(
      /^postfold\.config\.json:3: error: .*base href is \/from-index\//,
    );
    expect(await app({}, undefined, { baseHref: './' }).refusal()).toContain('is relative');
  });

  it('is not overlaid by content from before, and has Angular empty no folder of other files', async () => {
    const site = app({ 'docs/notes.txt': 'Mine' });
    expect(await site.refusal('site', { out: join(site.root, 'docs') })).toContain('such as notes.txt');
    await site.make('content', { out: join(site.root, 'public') });
    expect(await site.refusal()).toContain('public/ still has');
  });

  it("lets no post take the app's home page", async () =>
    expect(await app({ 'posts/a.md': post('x', 'url: /') }).refusal()).toContain("the app's home page"));
});
