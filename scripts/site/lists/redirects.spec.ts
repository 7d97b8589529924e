import { MemorySite } from '../../../testing/memory-site.js';
import { post } from '../../../testing/post.js';

describe('old addresses', () => {
  const FILES = {
    'posts/a.md': post('Text.', 'categories: [Tea]\nfeedId: https://old.example.org/?p=1'),
    'posts/b.md': post(),
  };

  it("lead on by the config's redirects", async () => {
    const redirects = { '/topic/tea': '/categories/tea', '/first': '/blog/a/' };
    const site = await new MemorySite(FILES, { site: { url: 'https://example.com' }, redirects }).make(
      'site',
    );
    expect(site.problems).toEqual([]);
    expect(site.text('topic/tea/index.html')).toContain('url=/categories/tea"');
    expect(site.text('first/index.html')).toContain('url=/blog/a"');
  });

  it('warn, by their line, where they lead nowhere or take the place of a page', async () => {
    const site = await new MemorySite(FILES, { redirects: { '/old': '/gone', '/blog/b': '/blog/a' } }).make();
    expect(site.problems).toEqual([
      jasmine.stringMatching(/json:3: warning: .*no page, list or feed/),
      jasmine.stringMatching(/json:4: warning: .*posts\/b.md has that URL/),
    ]);
  });

  it("come from an import's settings too, below the config's own", async () => {
    const imported = JSON.stringify({
      site: { title: 'Theirs', author: 'Ann' },
      redirects: { '/index.xml': '/feed.xml' },
    });
    const site = await new MemorySite(
      { ...FILES, 'postfold.imported-2.json': imported },
      { site: { title: 'Mine' } },
    ).make();
    expect(site.text('index.xml')).toContain('<title>Mine</title>');
    expect(await site.write({ 'postfold.imported-2.json': '{\n"redirect": {} }' }).refusal()).toContain(
      'postfold.imported-2.json:2: error',
    );
  });

  it("let a page have a list's URL only if it says so", async () => {
    const site = new MemorySite({
      ...FILES,
      'pages/tea.md': post('About tea.', 'permalink: /categories/tea'),
    });
    expect(await site.refusal()).toContain('replacesList: true');
    await site
      .write({ 'pages/tea.md': post('About tea.', 'permalink: /categories/tea\nreplacesList: true') })
      .make();
    expect(site.entry('/categories/tea').kind).toBe('post');
    expect(site.entry('/categories').terms[0].url).toBe('/categories/tea');
  });
});
