import { textIn, useEditor } from '../../../testing/editor.js';
import { post, TestSite } from '../../../testing/site.js';

describe('a version from before a rename', () => {
  const start = useEditor();
  const config = { site: { url: 'https://example.com' } };

  /** Edits and renames a post, and then restores its first text. */
  async function restoreFirst(site, oldFile, beforeRestoring = (text) => text) {
    const editor = await start(site);
    await editor.edit(oldFile, (text) => text.replace('First', 'Second'));
    const { file } = await editor.call('rename', { file: oldFile, name: 'new' });
    await editor.edit(file, beforeRestoring);
    const { id } = (await editor.call('history', { file })).at(-1);
    await editor.edit(file, () => editor.call('oldText', { file, id }));
    return textIn(site, file);
  }

  it('is restored with the redirect and the id in the feeds', async () => {
    const site = new TestSite({ 'posts/old.md': post('First') }, config);
    expect(await restoreFirst(site, 'posts/old.md')).toContain('First');
    await site.make('site');
    expect(site.text('blog/old/index.html')).toContain('url=/blog/new');
    expect(site.text('atom.xml')).toContain('<id>https://example.com/blog/old</id>');
  });

  it('leaves the post at the address that its front matter gives', async () => {
    const site = new TestSite({ 'posts/a.md': post('First', 'slug: old\nredirect_from: /older') }, config);
    await restoreFirst(site, 'posts/a.md');
    await site.make('site');
    expect(site.urls()).toEqual(['/blog/new']);
    expect(site.has('blog/old/index.html')).toBeTrue();
    expect(site.has('older/index.html')).toBeTrue();
  });

  it('keeps the date that the old name gave', async () => {
    const site = new TestSite({ 'posts/2024-01-15-old/index.md': 'First' });
    await restoreFirst(site, 'posts/2024-01-15-old/index.md');
    expect((await site.make()).entry('/blog/new').meta.date).toBe('2024-01-15');
  });

  it("keeps the addresses when the present front matter can't be read", async () => {
    const site = new TestSite({ 'posts/old.md': post('First') });
    const restored = await restoreFirst(site, 'posts/old.md', (text) => text.replace('date:', 'x: [\ndate:'));
    expect(restored).toContain('/blog/old');
  });
});
