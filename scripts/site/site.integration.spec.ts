import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { post, run, TestSite } from '../../testing/site.js';

describe('a site on disk', () => {
  it('skips side notes and link loops, with a warning', async () => {
    const site = new TestSite({ 'posts/a/index.md': post(), 'posts/a/notes.md': 'Private' });
    symlinkSync('..', join(site.root, 'posts/a/loop'));
    expect((await site.make()).urls()).toEqual(['/blog/a']);
    expect(site.problems).toEqual([
      jasmine.stringMatching(/loop:1: warning/),
      jasmine.stringMatching(/notes\.md:1: warning: .*side note/),
    ]);
  });

  it('gives a hidden post its page and nothing else', async () => {
    const site = await new TestSite(
      { 'posts/a.md': post('x', 'tags: t'), 'posts/quiet.md': post('[a](a.md)', 'hidden: true\ntags: t') },
      { searchIndex: true },
    ).make('site');
    expect(site.text('blog/quiet/index.html')).toContain('content="noindex"');
    expect(
      site
        .files()
        .filter((path) => !/quiet|^\.postfold|\.js$/.test(path) && site.text(path).includes('/quiet')),
    ).toEqual([]);
    expect(site.json('pagefind/pagefind-entry.json').languages.en.page_count).toBe(1);
  });

  it('dates a post by its path, then its first commit, else lists it last', async () => {
    const site = new TestSite({ 'posts/2020-01-02-a.md': post('x', 'date: soon'), 'posts/b.md': 'Text' });
    const env = { ...process.env, GIT_AUTHOR_DATE: '2021-03-04T05:06:07+01:00' };
    await run(
      'sh',
      ['-c', 'git init -q && git add . && git -c user.name=t -c user.email=t@example.com commit -qm x'],
      { cwd: site.root, env },
    );
    await site.write({ 'posts/c.md': 'Text' }).make();
    expect(site.json('content/posts.json').map(({ meta }) => meta.date)).toEqual([
      '2021-03-04T05:06:07+01:00',
      '2020-01-02',
      undefined,
    ]);
    expect(site.problems).toEqual([
      jasmine.stringMatching(/a\.md:2: warning: "soon"/),
      jasmine.stringMatching(/c\.md:1: warning: .*no date/),
    ]);
  });
});
