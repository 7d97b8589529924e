import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { textIn, useEditor } from '../../../testing/editor.js';
import { picture, post, TestSite } from '../../../testing/site.js';
import { listFiles } from '../../disk/list-files.js';

const TWO_LANGUAGES = { site: { url: 'https://example.com' }, languages: { de: {} } };

describe("the editor's posts", () => {
  const start = useEditor();
  const png = () => picture(4, 4).png().toBuffer();
  const redirectOf = (site, url) => /url=([^"]+)/.exec(site.text(`${url}/index.html`))[1];
  const filesOf = (site) => listFiles(join(site.root, 'posts'));

  it('are listed with their state, missing languages and problems', async () => {
    const site = new TestSite(
      {
        'posts/a.md': post('[x](nope.md) Needle'),
        'posts/a.de.md': post('x', 'hidden: true'),
        'posts/b.md': post('x', 'draft: true'),
        'posts/2024-01-15-b.de.md': 'Follows its draft',
        'posts/c.md': post('x', 'date: 2999-01-01'),
        'posts/d.md': '---\ntitle: [\n---\n',
        'posts/a~conflict-1.md': post(),
        'pages/e.md': post(),
      },
      TWO_LANGUAGES,
    );
    const editor = await start(site);
    const { rows } = await editor.call('list');
    expect(
      rows
        .map(
          ({ file, state, missing, errors, warnings }) => `${file} ${state} ${missing} ${errors} ${warnings}`,
        )
        .sort(),
    ).toEqual([
      'pages/e.md published de 0 0',
      'posts/2024-01-15-b.de.md draft  0 0',
      'posts/a.de.md unlisted  0 0',
      'posts/a.md published  0 1',
      'posts/a~conflict-1.md conflict copy  0 1',
      'posts/b.md draft  0 0',
      'posts/c.md scheduled de 0 0',
      'posts/d.md left out  1 0',
    ]);
    expect(await editor.call('search', { words: 'NEEDLE nope' })).toEqual(['posts/a.md']);
  });

  it('are duplicated and translated as drafts, without what only one post can have', async () => {
    const text = post('![p](p.png)', '# mine\nslug: own\naliases: [/old]\npublished: true');
    const site = new TestSite({ 'posts/a/index.md': text, 'posts/a/p.png': await png() }, TWO_LANGUAGES);
    const editor = await start(site);
    const file = 'posts/a/index.md';
    expect(await editor.call('duplicate', { file, title: 'Again' })).toEqual({
      file: 'posts/again/index.md',
    });
    expect(await editor.call('translate', { file, language: 'de' })).toEqual({ file: 'posts/a/index.de.md' });
    expect(textIn(site, 'posts/a/index.de.md')).toBe(
      post('![p](p.png)', '# mine\nslug: own\npublished: false'),
    );
    await expectAsync(editor.call('duplicate', { file, title: 'again' })).toBeRejectedWithError(
      /has that name already/,
    );
    await expectAsync(editor.call('translate', { file, language: '../x' })).toBeRejectedWithError(
      /no other language/,
    );
    expect((await site.make()).urls()).toEqual(['/blog/own']);
    expect(textIn(site, file)).toEqual(text);
    await site.make('content', { drafts: true });
    expect(site.urls().sort()).toEqual(['/blog/again', '/blog/own', '/de/blog/own']);
    expect(site.problems).toEqual([]);
  });

  it('take their links along when renamed, each in its own form, and keep their old address', async () => {
    const links = (name) =>
      `[1](2024-01-15-${name}.md#why) [2](/blog/${name}/) [3][ref] <a href="../${name}?a=1&amp;b">4</a> [[${name}|5]] [[A title]] [6](older.md)[^n]\r\n\r\n` +
      `![p](2024-01-15-${name}/p.png) \`[x](/blog/old/)\` /blog/old/\r\n\r\n\`\`\`\r\n[x](/blog/old/)\r\n\`\`\`\r\n\r\n[ref]: ./2024-01-15-${name}.de.md\r\n\r\n[^n]: One.\r\n\r\n    [7](/blog/${name})`;
    const site = new TestSite(
      {
        'posts/2024-01-15-old.md': post('## Why\n\n![p](p.png)'),
        'posts/2024-01-15-old.de.md': post('x', 'title: Deutsch'),
        'posts/2024-01-15-old#later.md': 'An update',
        'posts/2024-01-15-old/p.png': await png(),
        'posts/older.md': post('x', 'title: Older'),
        'posts/from.md': post(links('old'), 'title: From\ncover: 2024-01-15-old/p.png'),
      },
      TWO_LANGUAGES,
    );
    const feedIds = () =>
      site
        .text('atom.xml')
        .match(/<id>.*?<\/id>/g)
        .sort();
    await site.make();
    const ids = feedIds();
    const editor = await start(site);
    await editor.edit('posts/2024-01-15-old.md', (text) => `${text}More\n`);
    const { file } = await editor.call('rename', { file: 'posts/2024-01-15-old.md', name: 'New Name' });
    expect(filesOf(site).filter((path) => path.includes('new-name')).length).toBe(4);
    expect(textIn(site, 'posts/from.md')).toBe(
      post(links('new-name'), 'title: From\ncover: 2024-01-15-new-name/p.png'),
    );
    await site.make('site');
    expect(site.problems).toEqual([]);
    expect(redirectOf(site, '/blog/old')).toBe('/blog/new-name');
    expect(redirectOf(site, '/de/blog/old')).toBe('/de/blog/new-name');
    expect(feedIds()).toEqual(ids);
    expect((await editor.call('history', { file })).length).toBe(2);
    expect((await editor.call('open', { file: 'posts/2024-01-15-old.md' })).movedTo).toEqual(file);

    await editor.call('rename', { file, name: 'old' });
    await site.make('site');
    expect(site.problems).toEqual([]);
    expect(redirectOf(site, '/blog/new-name')).toBe('/blog/old');
    expect(textIn(site, 'posts/from.md')).toEqual(
      post(links('old'), 'title: From\ncover: 2024-01-15-old/p.png'),
    );
  });

  it('move with their folder and all in it, or have their own address changed', async () => {
    const site = new TestSite({
      'posts/trip/trip.md': post('[d](day.md)'),
      'posts/trip/day.md': post('[t](trip.md) [p](/2014/Own.html)'),
      'posts/trip/notes.md': 'Private',
      'posts/own.md':
        '+++\ntitle = "Own"\npath = "2014/Own.html"\n+++\n[d](trip/day.md) [t](trip/) [u](/blog/trip/day)',
    });
    const editor = await start(site);
    const before = site.snapshot(join(site.root, 'posts'));
    await expectAsync(
      editor.call('rename', { file: 'posts/trip/day.md', name: 'notes' }),
    ).toBeRejectedWithError(/taken/);
    expect(site.snapshot(join(site.root, 'posts'))).toEqual(before);
    await editor.call('rename', { file: 'posts/trip/trip.md', name: 'tour' });
    await editor.call('rename', { file: 'posts/own.md', name: 'mine' });
    expect(filesOf(site).sort()).toEqual(['mine.md', 'tour/day.md', 'tour/notes.md', 'tour/tour.md']);
    expect(textIn(site, 'posts/mine.md')).toBe(
      '+++\ntitle = "Own"\npath = "2014/mine.html"\naliases = ["/2014/Own.html"]\n+++\n[d](tour/day.md) [t](tour/) [u](/blog/tour/day)',
    );
    expect(textIn(site, 'posts/tour/day.md')).toContain('[t](tour.md) [p](/2014/mine.html)');
    await site.make('site');
    expect(site.urls().sort()).toEqual(['/2014/mine.html', '/blog/tour', '/blog/tour/day']);
    expect(redirectOf(site, '/blog/trip/day')).toBe('/blog/tour/day');
  });

  it('keep their date and stay held back under a new name, or are not renamed', async () => {
    const site = new TestSite({
      'posts/2024-01-15-a/index.md': '---\ntitle: A\n---\n',
      'posts/b/index.md': post(),
      'posts/b/b.json': '{ "draft": true }',
      'posts/_index.md': '---\ncascade: { draft: true, target: { path: /posts/c } }\n---\n',
      'posts/c.md': post(),
    });
    const editor = await start(site);
    await editor.call('rename', { file: 'posts/2024-01-15-a/index.md', name: 'x' });
    await editor.call('rename', { file: 'posts/b/index.md', name: 'y', keepsAddress: false });
    await expectAsync(editor.call('rename', { file: 'posts/c.md', name: 'z' })).toBeRejectedWithError(
      /would be published/,
    );
    await site.make();
    expect(site.urls()).toEqual(['/blog/x']);
    expect(site.entry('/blog/x').meta.date).toBe('2024-01-15');
    expect(textIn(site, 'posts/y/index.md')).toEqual(post());
    expect(textIn(site, 'posts/c.md')).toEqual(post());
  });

  it('leave a note with the post that it is of', async () => {
    const site = new TestSite(
      { 'posts/a/index.md': post(), 'posts/a/index.de.md': post(), 'posts/a/notes.md': 'x' },
      TWO_LANGUAGES,
    );
    expect((await (await start(site)).call('remove', { file: 'posts/a/index.de.md' })).files).toEqual([
      'posts/a/index.de.md',
    ]);
  });

  it('go to the bin with what would be published without them, and come back', async () => {
    const files = {
      'posts/a/index.md': post('x', 'draft: true'),
      'posts/a/notes.md': 'Private',
      'posts/a/index#more.md': 'More',
      'posts/a/deep/plan.md': 'Private',
      'posts/a/own.md': post(),
    };
    const site = new TestSite(files);
    const editor = await start(site);
    const before = site.snapshot(join(site.root, 'posts'));
    const { id } = await editor.call('remove', { file: 'posts/a/index.md' });
    expect(filesOf(site)).toEqual(['a/own.md']);
    expect((await site.make()).urls()).toEqual(['/blog/a/own']);
    site.write({ 'posts/a/index.md': post('Newer') });
    await expectAsync(editor.call('putBack', { id })).toBeRejectedWithError(/Another file has this name/);
    site.write({ 'posts/a/index.md': null });
    await editor.call('putBack', { id });
    expect(site.snapshot(join(site.root, 'posts'))).toEqual(before);
    expect(await editor.call('bin')).toEqual([]);
    const again = await editor.call('remove', { file: 'posts/a/own.md' });
    await editor.call('destroy', again);
    expect(existsSync(join(site.root, '.postfold-editor/bin', again.id))).toBeFalse();
  });
});
