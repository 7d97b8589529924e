import { join } from 'node:path';
import { textIn, useEditor } from '../../../testing/editor.js';
import { post, TestSite } from '../../../testing/site.js';

const TWO_LANGUAGES = { languages: { de: {} } };
const DRAFT = post('x', 'draft: true');

describe('a translation', () => {
  const start = useEditor();

  for (const [kind, files] of Object.entries({
    'has no front matter': { 'posts/a.md': 'Original' },
    'has an update': { 'posts/a/index.md': post('Original'), 'posts/a/index#2024-02-01.md': 'Update' },
    'has pages below it': { 'posts/a/index.md': post('Original'), 'posts/a/deep/page.md': 'Page' },
  }))
    it(`comes and goes without a change to an original that ${kind}`, async () => {
      const site = new TestSite(files, TWO_LANGUAGES);
      const [original] = Object.keys(files);
      const sources = site.snapshot(join(site.root, 'posts'));
      const built = (await site.make()).snapshot(join(site.out, 'content'));
      const editor = await start(site);
      const { file } = await editor.call('translate', { file: original, language: 'de' });
      expect((await site.make()).snapshot(join(site.out, 'content'))).toEqual(built);
      const { rows } = await editor.call('list');
      expect(rows.filter(({ state }) => state !== 'published').map((row) => row.file)).toEqual([file]);
      await editor.call('remove', { file });
      expect(site.snapshot(join(site.root, 'posts'))).toEqual(sources);
    });

  it('that holds back its original is not deleted, as that would bin or publish the original', async () => {
    const site = new TestSite({ 'posts/a.md': 'Original', 'posts/a.de.md': DRAFT }, TWO_LANGUAGES);
    const removal = (await start(site)).call('remove', { file: 'posts/a.de.md' });
    await expectAsync(removal).toBeRejectedWithError(/posts\/a\.md.*would be published/);
    expect(textIn(site, 'posts/a.md')).toBe('Original');
  });
});

describe('deleting a draft', () => {
  const start = useEditor();

  it('does not take along a post of the same name and another date', async () => {
    const site = new TestSite({ 'posts/2023-12-31-review.md': 'Other', 'posts/2024-12-31-review.md': DRAFT });
    const removal = (await start(site)).call('remove', { file: 'posts/2024-12-31-review.md' });
    await expectAsync(removal).toBeRejectedWithError(/2023-12-31-review\.md/);
    expect(textIn(site, 'posts/2023-12-31-review.md')).toBe('Other');
  });
});

describe('a copy, or a file from the bin,', () => {
  const start = useEditor();

  it('takes no other post off the site', async () => {
    const site = new TestSite({ 'posts/a/index.md': post(), 'posts/b/page.md': 'Page' });
    const copying = (await start(site)).call('duplicate', { file: 'posts/a/index.md', title: 'b' });
    await expectAsync(copying).toBeRejectedWithError(/posts\/b\/page\.md/);
    expect((await site.make()).urls()).toContain('/blog/b/page');
  });

  it('is not published for lack of the draft that held it back', async () => {
    const site = new TestSite({ 'posts/a/index.md': DRAFT, 'posts/a/notes.md': 'Private' });
    const editor = await start(site);
    const note = await editor.call('remove', { file: 'posts/a/notes.md' });
    await editor.call('remove', { file: 'posts/a/index.md' });
    await expectAsync(editor.call('putBack', note)).toBeRejectedWithError(/would be published/);
    expect(await editor.call('bin')).toHaveSize(2);
  });

  it('comes back from a bin that has only a list of its files', async () => {
    const site = new TestSite({
      'posts/b.md': post(),
      '.postfold-editor/bin/1700000000000/files.json': '["posts/a.md"]',
      '.postfold-editor/bin/1700000000000/0.md': post('Binned'),
    });
    await (await start(site)).call('putBack', { id: '1700000000000' });
    expect(textIn(site, 'posts/a.md')).toBe(post('Binned'));
  });
});
