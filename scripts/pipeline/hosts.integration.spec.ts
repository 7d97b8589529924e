import { readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { picture, post, run, TestSite } from '../../testing/site.js';
import { listFiles } from '../disk/list-files.js';
import { runBuild } from './build.js';
import { resolveSettings } from './options.js';
import { readManifest } from '../disk/manifest.js';
import { withSession } from './session.js';

const configured = (code, files = {}) =>
  new TestSite({ 'posts/a.md': post(), 'postfold.config.js': code, ...files });

describe('a hidden post', () => {
  it('is named by no file but its own, and its files are still kept up', async () => {
    const site = await new TestSite({
      'posts/a.md': post(),
      'posts/zebra/index.md': post(
        '![a](zebra-stripes.png) ![b](../p.png)',
        'hidden: true\naliases: /old-zebra',
      ),
      'posts/zebra/zebra-stripes.png': await picture(9, 9).png().toBuffer(),
      'posts/p.png': await picture(8, 8).png().toBuffer(),
      'posts/b.md': post('![b](p.png)'),
    }).make('site');
    expect(
      site.files().filter((path) => !path.includes('zebra') && site.text(path).includes('zebra')),
    ).toEqual([]);
    expect(readManifest(site.out).files['blog/zebra/index.html'].owners).toEqual(['/blog/zebra']);
    expect((await site.attempt('site')).written).toBe(0);
    rmSync(join(site.out, 'blog/zebra.md'));
    expect((await site.attempt('site')).written).toBe(1);
    await site.write({ 'posts/zebra': null }).make('site');
    expect(site.files().filter((path) => path.includes('zebra'))).toEqual([]);
  });
});

describe('the content alone', () => {
  it("never overwrites an owner's file", async () => {
    const site = new TestSite({ 'posts/a.md': post(), 'public/content/posts.json': '[{"mine":1}]' });
    const out = join(site.root, 'public');
    expect(await site.refusal('content', { out })).toContain("public/content/posts.json is not Postfold's");
    expect(readFileSync(join(out, 'content/posts.json'), 'utf8')).toBe('[{"mine":1}]');
  });

  it('knows its own files when their list is lost', async () => {
    const site = await new TestSite(
      { 'posts/a.md': post() },
      { feeds: false, markdown: { source: false } },
    ).make();
    await site.write({ 'dist/.postfold': null, 'posts/a.md': post('New', 'title: New') }).make();
    expect(site.problems).toEqual([]);
    expect(site.json('content/posts.json')[0].meta.title).toBe('New');
  });

  it('says once that it removes the pages of a finished build', async () => {
    const site = await new TestSite({ 'posts/a.md': post() }).make('site');
    expect((await site.make()).problems).toEqual([jasmine.stringContaining('removes its pages')]);
    expect((await site.make()).problems).toEqual([]);
  });

  it('keeps its cache from growing while it watches', async () => {
    const site = new TestSite({ 'posts/a.md': post() });
    const cache = join(site.root, '.postfold');
    const sizes = [];
    await withSession(resolveSettings({ root: site.root }), async (session) => {
      for (let save = 0; save < 120; save++) {
        site.write({ 'posts/a.md': post(`${save} ${'word '.repeat(2000)}`) });
        await runBuild('content', session);
        sizes.push(listFiles(cache).reduce((sum, path) => sum + statSync(join(cache, path)).size, 0));
      }
    });
    expect(Math.max(...sizes)).toBeLessThan(3 * sizes[0]);
  });
});

describe('the link check', () => {
  const dead = async (links, config) =>
    (
      await new TestSite({ 'posts/a.md': post(links.map((url) => `[a](${url})`).join(' ')) }, config).make(
        'check',
      )
    ).problems.map((line) => /link "(.*?)"/.exec(line)[1]);

  it('knows which files are made', async () => {
    const made = ['/feed.xml', '/atom.xml', '/blog/a.md', '/sitemap.xml', '/robots.txt', '/llms.txt'];
    const never = [
      '/blog/nope/feed.xml',
      '/blog/feed.xml',
      '/blog/sitemap.xml',
      '/search-index.json',
      '/content/nope/entry.json',
    ];
    expect(await dead([...made, '/content/posts.json', ...never], {})).toEqual(never);
    expect(
      await dead(made, {
        feeds: false,
        sitemap: false,
        robots: false,
        llms: false,
        markdown: { source: false },
      }),
    ).toEqual(made);
  });

  it("knows a plugin's files, also with --strict", async () => {
    const plugin = `{ name: 'p', emit: () => [{ path: 'blog/all.txt', content: '' }] }`;
    const site = configured(`export default { plugins: [${plugin}] };`, {
      'posts/a.md': post('[a](/blog/all.txt)'),
    });
    expect((await site.make('content', { strict: true })).problems).toEqual([]);
  });
});

describe('a config', () => {
  it('may be JSON with comments and last commas', async () => {
    const site = await new TestSite({
      'posts/a.md': post(),
      'postfold.config.json': '{\n// A name\n"site": { "title": "a // b", /* c */ },\n}',
    }).make();
    expect(site.json('content/site.json').title).toBe('a // b');
  });

  it('is told of an empty title', async () => {
    const site = await new TestSite(
      { 'posts/a.md': post() },
      { site: { title: '' }, collections: { blog: { title: ' ' } } },
    ).make();
    expect(site.json('content/site.json').title).toBe('Blog');
    expect(site.problems).toEqual([
      jasmine.stringContaining('json:3: warning: "site.title" is empty'),
      jasmine.stringContaining('"collections.blog.title" is empty'),
    ]);
  });

  for (const [code, message] of [
    ['const a = {}; a.b = a; export default { site: { a } };', '"site.a.b" holds itself'],
    ['export default {\nsite: { big: 1n } };', 'js:2: error: "site.big" is a BigInt'],
    [
      `export default { plugins: [{ name: 'p', emit: () => [{ path: 'a.txt', key: 'k', content() { throw new Error('boom') } }] }] };`,
      '"p" failed in its "emit" hook: boom',
    ],
    [
      `export default { plugins: [{ name: 'p', emit: () => [{ path: 'a.txt', key: 'k', content: () => 1 }] }] };`,
      'neither text nor bytes',
    ],
    [`export default { plugins: [{ name: 'p', entry(post) { post.meta.a = 1n } }] };`, 'meta.a is a BigInt'],
  ])
    it(`gets a message and no stack: ${message}`, async () => {
      const { status, stderr } = await configured(code).cli(['content']);
      expect(status).toBe(1);
      expect(stderr.includes(message)).toBe(true);
      expect(/^\s+at /m.test(stderr)).toBe(false);
    });

  for (const read of ['process.env.WORD', 'process.env["WO".concat("RD")]'])
    it(`follows a variable that its engine reads as ${read}`, async () => {
      const site = configured(`export default { markdown: { engine: () => '<p>' + ${read} } };`);
      await site.cli(['content'], { WORD: 'one' });
      await site.cli(['content'], { WORD: 'two' });
      expect(site.entry('/blog/a').html).toBe('<p>two</p>');
    });
});

describe('what crawlers get', () => {
  it('blocks an excluded page and all below it, and no other', async () => {
    const site = await new TestSite(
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
    const site = await new TestSite(
      { 'posts/a.md': post() },
      { site: { url: 'https://example.com/b' }, robots: { exclude: ['/a'] } },
    ).make();
    expect(site.problems).toEqual([jasmine.stringContaining('never see /b/robots.txt')]);
  });

  it('has no feed from 1970, in a shallow clone or with no git', async () => {
    const origin = new TestSite({ 'posts/a.md': 'Undated' });
    const env = { ...process.env, GIT_COMMITTER_DATE: '2024-03-04T05:06:07Z' };
    const commit = 'git -c user.name=a -c user.email=a@example.com commit -q --allow-empty -m a';
    const clone = new TestSite();
    await run(
      'sh',
      [
        '-c',
        `git init -q && git add . && ${commit} && ${commit} && git clone -q --depth 1 file://$PWD ${clone.root}`,
      ],
      { cwd: origin.root, env },
    );
    expect((await clone.make()).text('atom.xml').match(/(?<=<updated>)[^<]+/g)).toEqual(
      Array(2).fill('2024-03-04T05:06:07.000Z'),
    );
    const mixed = await new TestSite({ 'posts/a.md': 'Undated', 'posts/b.md': post() }).make();
    const plain = await new TestSite({ 'posts/a.md': 'Undated' }).make();
    for (const site of [clone, mixed, plain])
      expect(site.text('atom.xml') + site.text('feed.xml')).not.toContain('1970');
  });

  it("has a slash after every page's address with trailingSlash, and after no file's", async () => {
    const site = await new TestSite(
      {
        'posts/a.md': post(
          '[b](node.js.md#x) [c](/blog/node.js?q) [d](/blog) [e](/feed.xml)\n\n:::posts\ntake 1\n:::',
          'tags: t\naliases: /old',
        ),
        'posts/node.js.md': post('## X'),
        'posts/a.nl.md': post(),
      },
      {
        site: { url: 'https://example.com/base' },
        trailingSlash: true,
        languages: { nl: {} },
        searchIndex: true,
      },
    ).make('site');
    const text = site
      .files()
      .filter((path) => /\.(?:html|xml|txt)$|search-index/.test(path))
      .map((path) => site.text(path).replace(/<script id="Pf-state".*/s, ''))
      .join('');
    const paths = [...new Set(text.match(/\/base(?:\/[\w./-]*)?/g))].map((url) => url.slice('/base/'.length));
    const isRight = (path) =>
      /(?:^|\/)$/.test(path)
        ? site.has(`${path}index.html`) || path === '404.html/'
        : statSync(join(site.out, path)).isFile();
    expect(paths).toContain('blog/node.js/');
    expect(paths.filter((path) => !isRight(path))).toEqual([]);
    expect(site.urls()).toContain('/blog/a');
  });
});

describe('a URL that Windows can not have as a folder', () => {
  it('gets a warning', async () => {
    const slugs = ['a:b', 'a<b', 'a|b', 'con', 'end.', 'fine.too'];
    const site = await new TestSite(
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
