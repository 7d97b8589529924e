import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { textIn, useEditor } from '../../../testing/editor.js';
import { post, TestSite } from '../../../testing/site.js';
import { listFiles } from '../../disk/list-files.js';

const COMPOSED = 'posts/caf\u00e9.md';
const DECOMPOSED = 'posts/cafe\u0301.md';
const BY_YEAR = { collections: { posts: { dir: 'posts', pattern: '/:year/:slug' } }, languages: { de: {} } };

describe('renaming a post', () => {
  const start = useEditor();
  const filesOf = (site) => listFiles(join(site.root, 'posts'));

  for (const [kind, file, twin] of [
    ['composed', COMPOSED, DECOMPOSED],
    ['decomposed', DECOMPOSED, COMPOSED],
    ['capital', 'posts/Cafe.md', 'posts/cafe.md'],
  ])
    it(`moves the ${kind} one of two names that look alike, with its links and history alone`, async () => {
      const links = (first) => post(`[1](${first.slice(6)}) [2](${twin.slice(6)})`);
      const site = new TestSite({ [file]: post('Mine'), [twin]: post('Twin'), 'posts/from.md': links(file) });
      // A Mac's disk has room for only one of the two.
      if (filesOf(site).length < 3) return expect().nothing();
      const editor = await start(site);
      await editor.edit(twin, (text) => `${text}More\n`);
      await editor.call('rename', { file, name: 'bar' });
      expect(textIn(site, 'posts/bar.md')).toBe(post('Mine'));
      expect(textIn(site, twin)).toBe(post('Twin\nMore'));
      expect(textIn(site, 'posts/from.md')).toBe(links('posts/bar.md'));
      expect(await editor.call('history', { file: twin })).toHaveSize(1);
      expect((await site.make()).problems).toEqual([]);
    });

  it('refuses a name that another file has in another letter case', async () => {
    const site = new TestSite({ 'posts/a.md': post(), 'posts/B.md': post('x', 'slug: other') });
    const renaming = (await start(site)).call('rename', { file: 'posts/a.md', name: 'b' });
    await expectAsync(renaming).toBeRejectedWithError(/taken/);
  });

  it('leaves the post of the same name and another date, with all that is its own', async () => {
    const family = (year, name) => [
      `${year}-12-31-${name}#later.md`,
      `${year}-12-31-${name}.de.md`,
      `${year}-12-31-${name}.md`,
      `${year}-12-31-${name}/data.txt`,
    ];
    const names = [...family(2023, 'review'), ...family(2024, 'review')];
    const files = Object.fromEntries(names.map((name) => [`posts/${name}`, '---\ntitle: Review\n---\nText']));
    const site = new TestSite(files, BY_YEAR);
    await (await start(site)).call('rename', { file: 'posts/2024-12-31-review.md', name: 'summary' });
    expect(filesOf(site)).toEqual([...family(2023, 'review'), ...family(2024, 'summary')]);
  });

  it("leaves a folder of its name that is another post's, or a language's", async () => {
    const site = new TestSite(
      {
        'posts/trip.md': post('x', 'slug: plan'),
        'posts/trip/index.md': post(),
        'posts/de.md': post(),
        'posts/de/b.md': post(),
      },
      { languages: { de: {} } },
    );
    const editor = await start(site);
    await editor.call('rename', { file: 'posts/trip.md', name: 'tour' });
    await editor.call('rename', { file: 'posts/de.md', name: 'german' });
    expect(filesOf(site)).toEqual(['de/b.md', 'german.md', 'tour.md', 'trip/index.md']);
  });

  it('refuses an address that redirects to another post', async () => {
    const site = new TestSite({ 'posts/a.md': post(), 'posts/b.md': post('x', 'aliases: [/blog/old]') });
    const renaming = (await start(site)).call('rename', { file: 'posts/a.md', name: 'old' });
    await expectAsync(renaming).toBeRejectedWithError(/\/blog\/old/);
    expect(existsSync(join(site.root, 'posts/a.md'))).toBeTrue();
  });

  it('takes along a link that has an accent beside an escaped space', async () => {
    const site = new TestSite({ 'posts/über uns.md': post(), 'posts/from.md': post('[x](über%20uns.md)') });
    await (await start(site)).call('rename', { file: 'posts/über uns.md', name: 'team' });
    expect(textIn(site, 'posts/from.md')).toBe(post('[x](team.md)'));
  });

  it('takes along a wiki link to a post whose title is its name', async () => {
    const site = new TestSite({ 'posts/moon.md': 'Text', 'posts/from.md': post('[[moon]]') });
    await (await start(site)).call('rename', { file: 'posts/moon.md', name: 'sun' });
    expect(textIn(site, 'posts/from.md')).toBe(post('[[sun]]'));
  });
});
