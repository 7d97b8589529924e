import { textIn, useEditor } from '../../../testing/editor.js';
import { post, TestSite } from '../../../testing/site.js';

describe('wiki links to a post whose title changes', () => {
  const start = useEditor();
  const file = 'posts/luna.md';
  const moon = post('## Why', 'title: The Moon');

  it('get its name, and keep their words', async () => {
    const table = (link) => `\n\n| a |\n| - |\n| ${link} |`;
    const site = new TestSite({
      [file]: moon,
      'posts/from.md': post(
        `[[The Moon]] [[the moon#Why]] [[The Moon|it]] \`[[The Moon]]\` \\[[The Moon|not]]${table('[[The Moon]]')}`,
      ),
    });
    const saved = await (await start(site)).setField(file, 'title', 'Our satellite');
    expect(textIn(site, 'posts/from.md')).toBe(
      post(
        `[[luna|The Moon]] [[luna#Why|the moon › Why]] [[luna|it]] \`[[The Moon]]\` \\[[The Moon|not]]${table('[[luna\\|The Moon]]')}`,
      ),
    );
    expect(saved.linkNote).toContain('posts/from.md');
    expect(JSON.stringify((await site.make()).entry('/blog/from')).match(/href=\\"\/blog\/luna/g)).toHaveSize(
      4,
    );
  });

  it('are mended if the title was a heading', async () => {
    const site = new TestSite({ [file]: '# The Moon\n\nText', 'posts/from.md': post('[[The Moon]]') });
    await (await start(site)).edit(file, () => '# Our satellite\n\nText');
    expect(textIn(site, 'posts/from.md')).toBe(post('[[luna|The Moon]]'));
  });

  it('stay as they are if they lead to another post of that title', async () => {
    const site = new TestSite(
      { [file]: moon, 'posts/luna.de.md': moon, 'posts/from.md': post('[[The Moon]]') },
      { languages: { de: {} } },
    );
    await (await start(site)).setField('posts/luna.de.md', 'title', 'Der Mond');
    expect(textIn(site, 'posts/from.md')).toBe(post('[[The Moon]]'));
  });

  it('are named in a warning if no name would lead to the post', async () => {
    const site = new TestSite({
      [file]: moon,
      'posts/other.md': post('x', 'title: Luna\ndate: 2024-06-01'),
      'posts/from.md': post('[[The Moon]]'),
    });
    const saved = await (await start(site)).setField(file, 'title', 'Our satellite');
    expect(saved.linkWarning).toContain('[[The Moon]] in posts/from.md');
  });

  it('are offered under a name that only that post has', async () => {
    const site = new TestSite({ [file]: moon, 'posts/a/same.md': post(), 'posts/b/same.md': post() });
    const { rows } = await (await start(site)).call('list');
    expect(rows.map(({ wikiName }) => wikiName).sort()).toEqual(['a/same', 'b/same', 'luna']);
  });
});
