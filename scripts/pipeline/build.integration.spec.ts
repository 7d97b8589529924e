import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { post, scratchFolder, TestSite } from '../../testing/site.js';

const manyPosts = (count, body) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, index) => [`posts/${index}.md`, post(body, `title: Post ${index}`)]),
  );

describe('a build', () => {
  it('leaves the last site whole when it fails or is killed', async () => {
    const site = await new TestSite(manyPosts(60, 'One'), { search: false }).make('site');
    const before = site.snapshot();
    await site.write({ 'posts/bad.md': post('x', 'draft: eh') }).refusal('site');
    expect(site.snapshot()).toEqual(before);
    const { child, stop } = await site
      .write({ ...manyPosts(60, 'Two'), 'posts/bad.md': null })
      .start(['build'], /Rendering pages/);
    child.kill('SIGKILL');
    await stop();
    expect(site.snapshot()).toEqual(before);
    expect((await site.make('site')).entry('/blog/1').html).toContain('Two');
    expect(readdirSync(site.root).sort()).toEqual(['.postfold', 'dist', 'postfold.config.json', 'posts']);
  });

  it('leaves nothing behind at Ctrl-C', async () => {
    const site = new TestSite(manyPosts(200, 'One'));
    const temporary = scratchFolder();
    const { child } = await site.start(['build'], /Rendering pages/, { TMPDIR: temporary });
    child.kill('SIGINT');
    const [status] = await once(child, 'exit');
    expect(status).toBe(130);
    expect(readdirSync(site.root).filter((name) => name !== '.postfold')).toEqual(['posts']);
    expect(readdirSync(temporary)).toEqual([]);
  });

  it('says how to install Angular for an app of its own', async () => {
    const site = new TestSite({ 'posts/a.md': post(), 'package.json': '{}' });
    await site.cli(['init', '--app', '.']);
    expect(await site.refusal('site')).toMatch(/Run "npm install --save-dev .*@angular\/cli@\d/);
    site.write({ 'package.json': '{ "devDependencies": { "@angular/cli": "21" } }' });
    expect(await site.refusal('site')).toContain('Run "npm install".');
  });

  it('can run twice at once', async () => {
    const site = new TestSite(manyPosts(80, 'A long paragraph. '.repeat(600)), { search: false });
    const results = await Promise.all([site.cli(['build']), site.cli(['build'])]);
    const out = join(scratchFolder(), 'out');
    await site.make('site', { out, cache: scratchFolder() });
    expect(results.map(({ status }) => status)).toEqual([0, 0]);
    expect(site.snapshot()).toEqual(site.snapshot(out));
  });

  it("compiles much Markdown on several threads, with the config's hooks, to what one thread gives", async () => {
    const config = `import { isMainThread } from 'node:worker_threads';
      import { appendFileSync, existsSync } from 'node:fs';
      const log = new URL('./.threads', import.meta.url);
      export default { plugins: [{ name: 'p', html(tree) {
        tree.children.push({ type: 'text', value: 'Hooked' });
        if (!isMainThread) appendFileSync(log, 'x');
        // Leaves the other thread time to start.
        else if (!existsSync(log)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(process.env.PAUSE ?? 0));
      } }] };`;
    const posts = Object.entries(manyPosts(120, 'A *long* paragraph. '.repeat(600)));
    const threaded = new TestSite({ 'postfold.config.mjs': config });
    const single = new TestSite({ 'postfold.config.mjs': config });
    await threaded.write(Object.fromEntries(posts)).cli(['content'], { PAUSE: '200' });
    for (const half of [posts.slice(0, 60), posts.slice(60)])
      await single.write(Object.fromEntries(half)).make();
    expect(existsSync(join(threaded.root, '.threads'))).toBe(availableParallelism() > 1);
    expect(existsSync(join(single.root, '.threads'))).toBe(false);
    expect(threaded.snapshot()).toEqual({
      ...single.snapshot(),
      '.postfold/build.json': jasmine.any(String),
    });
    expect(threaded.entry('/blog/0').html).toContain('Hooked');
  });
});

describe('a file that is saved during a build', () => {
  const files = {
    'posts/a.md': post('[f](f.txt)'),
    'posts/f.txt': 'one',
    // The hook runs after the files are hashed and before they are written.
    'postfold.config.mjs':
      'export default { search: false, plugins: [{ name: "p", emit: () => (globalThis.inMidBuild?.(), []) }] };',
  };
  let unedited;
  beforeAll(async () => {
    unedited = await new TestSite(files).make('site');
  });
  afterEach(() => {
    delete globalThis.inMidBuild;
  });

  for (const [kind, edit] of Object.entries({
    'an edited post': { 'posts/a.md': post('Two') },
    'an edited attachment': { 'posts/f.txt': 'two' },
    'a deleted attachment': { 'posts/f.txt': null },
  })) {
    it(`is built as saved, and leaves no trace once it is restored: ${kind}`, async () => {
      const edited = await new TestSite(files).write(edit).make('site');
      const site = new TestSite(files);
      globalThis.inMidBuild = () => site.write(edit);
      await site.make('site');
      expect(site.snapshot()).toEqual(edited.snapshot());

      delete globalThis.inMidBuild;
      await site.write(files).make('site');
      expect(site.snapshot()).toEqual(unedited.snapshot());
    });
  }

  it('fails the build if it is saved again during every attempt', async () => {
    const site = new TestSite(files);
    let saves = 0;
    globalThis.inMidBuild = () => site.write({ 'posts/f.txt': `Save ${++saves}` });
    expect(await site.refusal('site')).toMatch(/^posts\/f\.txt:1: error: This file changed while/);
  });
});
