import { statSync } from 'node:fs';
import { join } from 'node:path';
import { post, run, TestSite } from '../../testing/site.js';

const siteWithConfig = (code, files = {}) =>
  new TestSite({ 'posts/a.md': post(), 'postfold.config.js': code, ...files });

describe('the link check', () => {
  it("knows a plugin's files, also with --strict", async () => {
    const plugin = `{ name: 'p', emit: () => [{ path: 'blog/all.txt', content: '' }] }`;
    const site = siteWithConfig(`export default { plugins: [${plugin}] };`, {
      'posts/a.md': post('[a](/blog/all.txt)'),
    });
    expect((await site.make('content', { strict: true })).problems).toEqual([]);
  });
});

describe('a config in JavaScript', () => {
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
  ]) {
    it(`gets a message and no stack: ${message}`, async () => {
      const { status, stderr } = await siteWithConfig(code).cli(['content']);
      expect(status).toBe(1);
      expect(stderr).toContain(message);
      expect(stderr).not.toMatch(/^\s+at /m);
    });
  }

  for (const read of ['process.env.WORD', 'process.env["WO".concat("RD")]']) {
    it(`follows a variable that its engine reads as ${read}`, async () => {
      const site = siteWithConfig(`export default { markdown: { engine: () => '<p>' + ${read} } };`);
      await site.cli(['content'], { WORD: 'one' });
      await site.cli(['content'], { WORD: 'two' });
      expect(site.entry('/blog/a').html).toBe('<p>two</p>');
    });
  }
});

describe('what crawlers get', () => {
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
