import { post, TestSite } from '../../testing/site.js';

describe('outputs, with pages', () => {
  it('can each be turned off', async () => {
    const off = {
      feeds: false,
      sitemap: false,
      robots: false,
      llms: false,
      search: false,
      markdown: { source: false },
    };
    const bare = await new TestSite({ 'posts/a.md': post() }, off).make('site');
    expect(bare.files().filter((path) => /\.(xml|md)$|robots|llms|pagefind/.test(path))).toEqual([]);
    expect(bare.text('index.html')).not.toMatch(/feed\.xml|search-button/);
  });

  it("give a post's page the canonical URL that the post names", async () => {
    const files = { 'posts/c.md': post('x', 'canonical: https://other.example/c') };
    const site = await new TestSite(files, { site: { url: 'https://example.com/base' }, search: false }).make(
      'site',
    );
    expect(site.text('blog/c/index.html')).toContain('rel="canonical" href="https://other.example/c"');
  });
});

describe('a plugin', () => {
  const refusal = (hook) =>
    new TestSite({
      'posts/a.md': post(':::x\n:::'),
      'postfold.config.mjs': `export default { plugins: [{ name: 'mine', ${hook} }] }`,
    }).refusal();

  for (const [name, hook] of [
    ['entry', 'entry() { throw new Error("oops") }'],
    ['html', 'html() { throw new Error("oops") }'],
    ['blocks', 'blocks: { x() { throw new Error("oops") } }'],
  ]) {
    it(`is named, with the post, when its ${name} hook fails`, async () =>
      expect(await refusal(hook)).toMatch(/posts\/a\.md:1: error: The plugin "mine" .*oops/));
  }

  it('may not emit a file outside the output', async () =>
    expect(await refusal('emit: () => [{ path: "../x", content: "" }]')).toMatch(
      /"mine" .*not the path of a file in the output/,
    ));
});
