import { post, TestSite } from '../../../testing/site.js';

describe('an update whose post was renamed since the last build', () => {
  it('is held back', async () => {
    const draft = post('Text.', 'draft: true');
    const files = { 'posts/other.md': post(), 'posts/c.md': draft, 'posts/c#more.md': 'Unannounced' };
    const site = await new TestSite(files, { site: { url: 'https://example.com' }, search: false }).make();
    await site.write({ 'posts/c.md': null, 'posts/_c.md': draft }).make();
    expect(site.files().filter((path) => site.text(path).includes('Unannounced'))).toEqual([]);
  });
});
