import { post, TestSite } from '../../../testing/site.js';

describe("a plugin's block", () => {
  it('takes the place of the built-in block of the same name', async () => {
    const config = "export default { plugins: [{ name: 'mine', blocks: { hero: () => '<b>Mine</b>' } }] }";
    const site = new TestSite({ 'posts/a.md': post(':::hero\n# A\n:::'), 'postfold.config.mjs': config });
    await site.make();
    expect(site.entry('/blog/a').html.trim()).toBe('<b>Mine</b>');
  });
});
