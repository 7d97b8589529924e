import {
  chmodSync,
  existsSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { textIn, useEditor } from '../../testing/editor.js';
import { picture, post, scratchFolder, TestSite, until } from '../../testing/site.js';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { MAX_VERSIONS } from './store/history.js';

describe("the editor's server", () => {
  const start = useEditor();
  const file = 'posts/a.md';

  it('changes no byte of a post that is opened and saved, and one line for its title', async () => {
    const posts = fc.sample(
      fc.record({
        front: fc.constantFrom(
          '---\n# c\nTitle:  "Old"  # c\ntags: [a,b]\n---',
          "+++\nn = 1.10\ntitle = 'Old'\n[x]\ny=1\n+++",
          '{\n"title": "Old",\n"x": 1\n}',
          '# Old',
        ),
        body: fc.array(fc.constantFrom('', 'Café  ', '\t* x', '```', '---'), { maxLength: 6 }),
        ending: fc.constantFrom('\n', '\r\n', '\r'),
        form: fc.constantFrom(
          ['utf-8', ''],
          ['utf-8', '\ufeff'],
          ['utf-16le', '\ufeff'],
          ['utf-16be', '\ufeff'],
          ['windows-1252', ''],
        ),
      }),
      { seed: 17, numRuns: 60 },
    );
    const bytesOf = ({ front, body, ending, form: [encoding, mark] }, title) =>
      iconv.encode(
        mark + [front.replace('Old', title), ...body].join('\n').replaceAll('\n', ending),
        encoding,
        { addBOM: false },
      );
    const site = new TestSite(
      Object.fromEntries(posts.map((one, index) => [`posts/${index}.md`, bytesOf(one, 'Old')])),
    );
    const editor = await start(site);
    for (const [index, one] of posts.entries()) {
      const path = `posts/${index}.md`;
      await editor.edit(path, async (text) => Object.values(await editor.call('split', { text })).join(''));
      expect(readFileSync(join(site.root, path))).toEqual(bytesOf(one, 'Old'));
      expect(await editor.call('history', { file: path })).toEqual([]);
      await editor.setField(path, 'title', 'New one');
      expect(readFileSync(join(site.root, path)).toString('hex')).toBe(
        bytesOf(one, 'New one').toString('hex'),
      );
    }
  });

  it("binds each field to the key that the file has, and offers the collection's own", async () => {
    const site = new TestSite(
      {
        [file]:
          '---\ntitle: A\npubDate: 2024-01-15\nkeywords: x, y\npublished: false\ncover: { src: a.png }\nextra: { a: 1 }\n---\n',
        'posts/b.md': post('B', 'featured: true\nlevel: easy'),
      },
      { collections: { blog: { dir: 'posts', required: ['level'] } } },
    );
    const editor = await start(site);
    const { form } = await editor.call('preview', { file, text: textIn(site, file), tab: 't' });
    expect(
      form
        .filter(({ name }) => /^(?:level|featured|extra|draft)$/.test(name))
        .map(({ name, kind, value, isRequired }) => [name, kind, value, isRequired]),
    ).toEqual([
      ['draft', 'flag', true, false],
      ['level', 'line', '', true],
      ['featured', 'flag', false, false],
      ['extra', 'nested', '', false],
    ]);
    for (const [name, value] of Object.entries({
      date: '2025-01-01',
      tags: ['x', 'z'],
      draft: false,
      image: 'b.png',
      imageAlt: 'B',
      level: 'hard',
    }))
      await editor.setField(file, name, value);
    expect(textIn(site, file)).toBe(
      '---\ntitle: A\npubDate: 2025-01-01\nkeywords: x, z\npublished: true\ncover: { src: b.png, alt: B }\nextra: { a: 1 }\nlevel: hard\n---\n',
    );
  });

  it('never publishes a post by the way', async () => {
    const site = new TestSite({
      [file]: post('A', 'password: x'),
      'posts/b/index.md': post(),
      'posts/b/notes.md': 'Private',
    });
    const editor = await start(site);
    await expectAsync(editor.setField(file, 'draft', false)).toBeRejectedWithError(/keeps this post back/);
    await editor.setField('posts/b/notes.md', 'tags', ['x']);
    expect((await site.make()).urls()).toEqual(['/blog/b']);
  });

  it('keeps a stated number of versions, outside the cache and git, and the mode of the file', async () => {
    const site = new TestSite({ [file]: post('0') });
    chmodSync(join(site.root, file), 0o640);
    const editor = await start(site);
    for (let count = 1; count <= MAX_VERSIONS + 2; count++)
      await editor.edit(file, () => post(String(count)));
    site.write({ '.postfold': null });
    const versions = await editor.call('history', { file });
    const texts = await Promise.all(
      [versions[0], versions.at(-1)].map(({ id }) => editor.call('oldText', { file, id })),
    );
    expect(versions.length).toEqual(MAX_VERSIONS);
    expect(texts).toEqual([post(String(MAX_VERSIONS + 1)), post('2')]);
    expect(textIn(site, '.postfold-editor/.gitignore')).toBe('*\n');
    expect(statSync(join(site.root, file)).mode & 0o777).toEqual(0o640);
    await expectAsync(editor.call('oldText', { file, id: '../../../posts/a.md' })).toBeRejectedWithError(
      /no longer kept/,
    );
  });

  it('keeps a save that another program has written over', async () => {
    const site = new TestSite({ [file]: post('Old') });
    const editor = await start(site);
    await editor.edit(file, () => post('Mine'));
    site.write({ [file]: post('Old, from a stale window') });
    const [{ id }] = await editor.call('history', { file });
    expect(await editor.call('oldText', { file, id })).toBe(post('Mine'));
  });

  it('merges a save with a change on disk, or keeps that in a copy which is never published', async () => {
    const site = new TestSite({ [file]: post('One\n\nTwo') });
    const editor = await start(site);
    const { version: base } = await editor.call('open', { file });
    site.write({ [file]: post('One\n\nSecret') });
    expect((await editor.call('save', { file, base, text: post('First\n\nTwo') })).outcome).toBe('merged');
    const { copy } = await editor.call('save', { file, base, text: post('One\n\nMine') });
    expect(copy).toMatch(/^posts\/a~conflict-\w+\.md$/);
    expect(textIn(site, file)).toEqual(post('One\n\nMine'));
    expect(textIn(site, copy)).toEqual(post('First\n\nSecret'));
    await site.make('content', { drafts: true });
    expect(site.files().filter((path) => site.text(path).includes('Secret'))).toEqual([]);
    expect((await site.cli(['check'])).stderr).toContain(
      `${copy}:1: warning: This is another version of posts/a.md`,
    );
  });

  it('touches only Markdown and media in the collections, and follows no link out', async () => {
    const outside = scratchFolder();
    writeFileSync(join(outside, 'x.md'), 'Outside');
    const site = new TestSite({
      [file]: post(),
      'README.md': 'Top',
      'posts/run.js': 'Code',
      'public/x.md': 'Public',
      'posts/.hidden/x.md': 'Dot',
    });
    const links = {
      out: outside,
      'out.md': join(outside, 'x.md'),
      'dangling.md': join(outside, 'new.md'),
      'top.md': '../README.md',
      'code.md': 'run.js',
      dot: '.hidden',
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(site.root, 'posts', name));
    const editor = await start(site);
    const before = site.snapshot(outside);
    const png = await picture(2, 2).png().toBuffer();
    for (const path of [
      'README.md',
      'posts/run.js',
      'posts/x.png',
      'public/x.md',
      'postfold.config.mjs',
      'posts/../README.md',
      'posts\\..\\README.md',
      join(outside, 'x.md'),
      'posts/.hidden/x.md',
      'posts/dot/x.md',
      'posts/out/x.md',
      'posts/out/new/y.md',
      'posts/out.md',
      'posts/dangling.md',
      'posts/top.md',
      'posts/code.md',
    ])
      for (const attempt of [
        () => editor.call('open', { file: path }),
        () => editor.call('save', { file: path, text: 'Changed', base: { text: '', hash: '' } }),
        () => editor.call('remove', { file: path }),
        () => editor.upload(path, 'a.png', png),
      ])
        await expectAsync(attempt())
          .withContext(path)
          .toBeRejectedWithError(/no Markdown|through a link/);
    await expectAsync(
      editor.call('keepUnsaved', { id: '../../x', file, text: '', base: { text: '', hash: '' }, time: 1 }),
    ).toBeRejected();
    expect(site.snapshot(outside)).toEqual(before);
    expect(textIn(site, 'README.md')).toBe('Top');
    expect(textIn(site, 'posts/run.js')).toBe('Code');
    expect(existsSync(join(site.root, 'postfold.config.mjs'))).toBe(false);
  });

  it('takes pictures and sounds by their content, under safe and free names', async () => {
    const site = new TestSite({ 'posts/a/index.md': post(), 'posts/a/Uber-uns.PNG': 'Mine' });
    const editor = await start(site);
    const add = (name, bytes) => editor.upload('posts/a/index.md', name, bytes);
    const png = await picture(300, 300).png().toBuffer();
    const sound = readFileSync(join(POSTFOLD_ROOT, 'posts/pictures/chord.mp3'));
    expect(await add('../../Über uns.html', png)).toEqual({ name: 'uber-uns-2.png', kind: 'picture' });
    expect(await add('.CON', png)).toEqual({ name: 'picture.png', kind: 'picture' });
    expect(await add('nul.png', png)).toEqual({ name: 'picture-2.png', kind: 'picture' });
    expect(await add('x.png', sound)).toEqual({ name: 'x.mp3', kind: 'sound' });
    for (const [bytes, reason] of [
      ['<script>alert(1)</script>', /no picture or sound/],
      ['<svg xmlns="http://www.w3.org/2000/svg"/>', /no picture or sound/],
      ['', /no picture or sound/],
      [png.subarray(0, 120), /damaged/],
      [Buffer.concat([png, Buffer.alloc(25 * 1024 * 1024)]), /larger than 25 MB/],
    ])
      await expectAsync(add('bad.png', bytes)).toBeRejectedWithError(reason);
    expect(readdirSync(join(site.root, 'posts/a')).length).toBe(6);
    expect(readFileSync(join(site.root, 'posts/a/uber-uns-2.png'))).toEqual(png);
  });

  it('has a typed title on its page at once and in lists after a pause, and any other key at once', async () => {
    const editor = await start(new TestSite({ [file]: post('Old') }));
    const served = async (path) => (await fetch(`${editor.site}content/${path}.json`)).json();
    const events = await editor.send('events?tab=t', '');
    const type = (front) => editor.call('preview', { file, tab: 't', text: post('Typed', front) });
    for (const title of ['One', 'A title', 'Two']) {
      await type(`title: ${title}`);
      expect((await served('blog/a/entry')).meta.title).toBe(title);
    }
    await until(async () =>
      (await served('posts')).some(({ meta, excerpt }) => meta.title === 'Two' && excerpt === 'Typed'),
    );
    expect((await type('title: Three\nslug: moved')).href).toBe('/blog/moved');
    await events.body.cancel();
  });

  it('shows unsaved text while its tab listens, and lets none of it reach a build', async () => {
    const site = new TestSite({ [file]: post('Saved'), 'posts/broken.md': post('x', 'draft: maybe') });
    const editor = await start(site);
    const served = async (path) => (await fetch(editor.site + path)).text();
    const events = await editor.send('events?tab=t', '');
    const { problems } = await editor.call('preview', { file, tab: 't', text: post('Typed [x](nope.md)') });
    expect(problems.map(({ line }) => line)).toEqual([5]);
    expect(await served('blog/a.md')).toBe('Typed [x](nope.md)\n');
    expect(textIn(site, file)).toEqual(post('Saved'));
    expect((await site.write({ 'posts/broken.md': null }).make()).entry('/blog/a').html).toContain('Saved');
    await events.body.cancel();
    await until(async () => (await served('content/blog/a/entry.json')).includes('Saved'));
  });
});
