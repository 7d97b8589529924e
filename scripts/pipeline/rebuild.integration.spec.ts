import {
  cpSync,
  existsSync,
  renameSync,
  statSync,
  symlinkSync,
  unlinkSync,
  utimesSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { picture, post, TestSite } from '../../testing/site.js';
import { listFiles } from '../disk/list-files.js';
import { runBuild } from './build.js';
import { resolveSettings } from './options.js';
import { withSession } from './session.js';

function folderSize(folder) {
  return listFiles(folder).reduce((sum, path) => sum + statSync(join(folder, path)).size, 0);
}

describe('a build with a cache', () => {
  it('writes nothing when nothing changed, and little when a text did', async () => {
    const site = await new TestSite(
      { 'posts/a.md': post('One', 'description: a'), 'posts/b.md': post() },
      { search: false, feeds: false },
    ).make('site');
    expect((await site.attempt('site')).written).toBe(0);
    const before = site.snapshot();
    const { stdout } = await site.write({ 'posts/a.md': post('Two', 'description: a') }).cli(['build']);
    expect(
      Object.entries(site.snapshot()).flatMap(([path, hash]) => (before[path] === hash ? [] : path)),
    ).toEqual(['.postfold/build.json', 'blog/a.md', 'blog/a/index.html', 'content/blog/a/entry.json']);
    expect(stdout).not.toContain('Compiling');
    expect(site.files().filter((path) => site.text(path).includes(site.root))).toEqual([]);
  });

  it('sees an edit that keeps the size and the date of a file', async () => {
    const site = new TestSite({ 'posts/a.md': post('One') });
    const file = join(site.root, 'posts/a.md');
    const date = new Date('2024-01-15');
    utimesSync(file, date, date);
    // The engine trusts a file's size and dates only once the file has been unchanged for a while.
    spyOn(Date, 'now').and.returnValue(Date.now() + 60_000);
    await site.make();
    site.write({ 'posts/a.md': post('Two') });
    utimesSync(file, date, date);
    expect((await site.make()).entry('/blog/a').html).toContain('Two');
  });

  it('mends a damaged cache and a damaged output silently', async () => {
    const site = await new TestSite({
      'posts/a.md': post('![p](p.png)'),
      'posts/p.png': await picture(9, 9).png().toBuffer(),
    }).make('site');
    const before = site.snapshot();
    const cache = join(site.root, '.postfold');
    for (const path of listFiles(cache)) writeFileSync(join(cache, path), 'damaged');
    for (const path of site.files().slice(1)) writeFileSync(join(site.out, path), 'damaged');
    expect((await site.make('site')).snapshot()).toEqual(before);
    expect(site.problems).toEqual([]);
    // Damage that keeps a file's size shows only when a value is read.
    for (const path of listFiles(cache).filter((name) => name.endsWith('.values')))
      writeFileSync(join(cache, path), readFileSync(join(cache, path)).reverse());
    expect((await site.write({ dist: null }).make('site')).snapshot()).toEqual(before);
    expect(site.problems).toEqual([]);
  });

  it('uses a cache that was moved to another path', async () => {
    const site = await new TestSite({ 'posts/a.md': post() }).make('site');
    const clone = new TestSite({ 'posts/a.md': post() });
    const cache = join(clone.root, '.postfold');
    renameSync(join(site.root, '.postfold'), cache);
    const runs = await withSession(resolveSettings({ root: clone.root }), async (session) => {
      await runBuild('site', session);
      return ['compile', 'link', 'render', 'search part'].map((step) => session.engine.runCounts.get(step));
    });
    expect(clone.snapshot()).toEqual(site.snapshot());
    expect(runs).toEqual(Array(4).fill(undefined));
  });

  it('keeps its cache from growing over many builds', async () => {
    const site = await new TestSite({ 'posts/a.md': post() }).make('site');
    const cache = join(site.root, '.postfold');
    const sizes = [];
    for (let edit = 0; edit < 60; edit++) {
      await site.write({ 'posts/a.md': post(`Edit ${edit} ${'x'.repeat(10_000)}`) }).make();
      sizes.push(folderSize(cache));
    }
    expect(Math.max(...sizes)).toBeLessThan(1.5 * sizes[0]);
  });

  it('notices each kind of change after a build that changed nothing', async () => {
    const files = Object.fromEntries(
      Array.from({ length: 2200 }, (_, index) => [`public/many/${index}.txt`, 'x']),
    );
    const site = await new TestSite(
      { ...files, 'posts/a.md': post('One ![p](../art/p.svg)') },
      { search: false },
    ).make('site');
    for (const [change, isShown] of [
      [{ 'posts/a.md': post('Two ![p](../art/p.svg)') }, () => site.entry('/blog/a').html.includes('Two')],
      [{ 'art/p.svg': '<svg/>' }, () => site.entry('/blog/a').html.includes('/media/p.')],
      [{ 'pages/b.md': '# B' }, () => site.has('b/index.html')],
      [{ 'public/many/1.txt': 'y' }, () => site.text('many/1.txt') === 'y'],
      [{ 'dist/many/2.txt': 'y' }, () => site.text('many/2.txt') === 'x'],
      [{ 'dist/stray.txt': 'y' }, () => !site.has('stray.txt')],
    ]) {
      expect((await site.attempt('site')).written).toBe(0);
      await site.write(change).make('site');
      expect(isShown()).withContext(Object.keys(change)[0]).toBeTrue();
    }
  });

  it('warns of what is wrong now, though another command has seen the change first', async () => {
    const site = await new TestSite({ 'posts/a.md': post(), 'public/a.txt': '' }).make('site');
    const link = join(site.root, 'public/dead');
    for (const [change, wanted] of [
      [() => symlinkSync('nowhere', link), 1],
      [() => unlinkSync(link), 0],
    ] as const) {
      change();
      await site.make('check');
      expect((await site.make('site')).problems.length).toBe(wanted);
    }
  });

  it('follows an import of the config to another file or package', async () => {
    const packageAt = (version) => ({
      [`store/node_modules/p${version}/package.json`]: `{ "version": "${version}", "main": "index.mjs" }`,
      [`store/node_modules/p${version}/index.mjs`]: `export default ${version};`,
    });
    const site = new TestSite({
      'posts/a.md': post(),
      'postfold.config.ts':
        'import t from "./t"; import p from "p"; export default { site: { title: t + p } };',
      'one.js': 'export default "one"',
      'two.js': 'export default "two"',
      'node_modules/.keep': '',
      ...packageAt(1),
      ...packageAt(2),
    });
    const point = (link, target) => {
      if (existsSync(join(site.root, link))) unlinkSync(join(site.root, link));
      symlinkSync(join(site.root, target), join(site.root, link));
    };
    const title = async () => (await site.make()).json('content/site.json').title;
    point('t.js', 'one.js');
    point('node_modules/p', 'store/node_modules/p1');
    expect(await title()).toBe('one1');
    point('t.js', 'two.js');
    expect(await title()).toBe('two1');
    site.write({ 't.ts': 'export default "three"' });
    expect(await title()).toBe('three1');
    point('node_modules/p', 'store/node_modules/p2');
    expect(await title()).toBe('three2');
  });

  it('stops including a file that has become a link to a dotfile', async () => {
    const site = await new TestSite({
      'posts/a.md': post('```ts include=l.ts\n```'),
      'posts/l.ts': 'secret',
    }).make();
    renameSync(join(site.root, 'posts/l.ts'), join(site.root, '.env'));
    symlinkSync('../.env', join(site.root, 'posts/l.ts'));
    expect(await site.refusal()).toContain("so it can't be included");
  });

  it('keeps its cache from growing while it watches', async () => {
    const site = new TestSite({ 'posts/a.md': post() });
    const cache = join(site.root, '.postfold');
    const sizes = [];
    await withSession(resolveSettings({ root: site.root }), async (session) => {
      for (let save = 0; save < 120; save++) {
        site.write({ 'posts/a.md': post(`${save} ${'word '.repeat(2000)}`) });
        await runBuild('content', session);
        sizes.push(folderSize(cache));
      }
    });
    expect(Math.max(...sizes)).toBeLessThan(3 * sizes[0]);
  });

  it('equals a clean build after any changes', async () => {
    const images = await Promise.all(
      ['red', 'green', 'blue'].map((colour) => picture(20, 20, colour).png().toBuffer()),
    );
    const name = fc.constantFrom('a', 'b', 'c', 'd/index');
    const variant = fc.nat(2);
    const text = (n, tag) =>
      post(
        `Text ${n} [a](/blog/a) ![p](/p.png) ![q](../posts/q.png)\n\n\`\`\`js include=/code.js\n\`\`\``,
        `tags: t${tag}`,
      );
    const plugin = (n) =>
      `export default { name: 'p', html(tree) { tree.children.push({ type: 'text', value: '${n}' }); }, emit: () => [{ path: 'p${n}.txt', content: 'x' }] };`;
    const config = (n) =>
      `import p from './plugin.mjs'; export default { site: { title: 'T${n}' }, collections: { blog: { perPage: ${n + 1} } }, plugins: [p] };`;
    let now;
    spyOn(Date, 'now').and.callFake(() => now + performance.now());
    const changes = [
      fc.tuple(name, variant, variant).map(
        ([file, n, tag]) =>
          (site) =>
            site.write({ [`posts/${file}.md`]: text(n, tag) }),
      ),
      name.map((file) => (site) => site.write({ [`posts/${file}.md`]: null })),
      name.map(
        (file) => (site) =>
          existsSync(join(site.root, `posts/${file}.md`)) &&
          renameSync(join(site.root, `posts/${file}.md`), join(site.root, 'posts/moved.md')),
      ),
      variant.map((n) => (site) => site.write({ 'posts/q.png': images[n] })),
      variant.map((n) => (site) => site.write({ 'code.js': `let a = ${n};` })),
      variant.map((n) => (site) => site.write({ 'plugin.mjs': plugin(n) })),
      variant.map((n) => (site) => site.write({ 'postfold.config.mjs': config(n) })),
      fc.constant(() => (now = Date.parse('2024-07-01'))),
    ];
    // Every kind of change in each run, in any order.
    const runs = fc
      .tuple(...changes, changes[0])
      .chain((all) => fc.shuffledSubarray(all, { minLength: all.length }));
    await fc.assert(
      fc.asyncProperty(runs, async (steps) => {
        now = Date.parse('2024-05-01');
        const posts = {
          'posts/a.md': text(3, 0),
          'posts/b.md': text(3, 1),
          'posts/due.md': post('x', 'date: 2024-06-01'),
          'posts/q.png': images[0],
        };
        const site = await new TestSite({
          ...posts,
          'code.js': '',
          'plugin.mjs': plugin(3),
          'postfold.config.mjs': config(3),
        }).make('site');
        for (const step of steps) {
          step(site);
          const clean = new TestSite();
          cpSync(site.root, clean.root, {
            recursive: true,
            filter: (path) => !/\/(dist|\.postfold)$/.test(path),
          });
          await Promise.all([site.make('site'), clean.make('site')]);
          expect(site.snapshot()).toEqual(clean.snapshot());
          expect(site.problems).toEqual(clean.problems);
        }
        expect(site.urls()).toContain('/blog/due');
      }),
      { seed: 5, numRuns: 2 },
    );
  });
});
