import { posix } from 'node:path';
import fc from 'fast-check';
import { MemorySite, render } from '../../../testing/memory-site.js';
import { post } from '../../../testing/post.js';
import { picture } from '../../../testing/site.js';

const targets = (html) => [...html.matchAll(/(?:href|src)="([^"]*)"/g)].map(([, url]) => url);

for (const engine of ['commonmark', 'showdown']) {
  describe(`links on ${engine}`, () => {
    const config = { site: { url: 'https://example.com/base' }, markdown: { engine } };
    const other = { 'posts/other/README.md': post("## Part\n\n## What's new", 'permalink: real') };

    it('lead to real URLs, in Markdown and raw HTML', async () => {
      const links = {
        '#here': '/base/blog/this#here',
        '../other': '/base/blog/real',
        '../other/README.md#part': '/base/blog/real#part',
        '../other/#what-s-new': '/base/blog/real#whats-new',
        '../flat.md?a=1': '/base/blog/flat?a=1',
        '@/flat.md': '/base/blog/flat',
        '/blog/flat/': '/base/blog/flat/',
        '/elsewhere': '/base/elsewhere',
        '//host.example/a': '//host.example/a',
        'mailto:a@example.com': 'mailto:a@example.com',
      };
      const body = `## Here\n\n${Object.keys(links)
        .map((url) => `[x](${url}) <a href="${url}">x</a>`)
        .join('\n\n')}`;
      const site = await new MemorySite(
        { ...other, 'posts/flat.md': post(), 'posts/this/index.md': post(body) },
        config,
      ).make();
      expect(targets(site.entry('/blog/this').html)).toEqual(
        Object.values(links).flatMap((url) => [url, url]),
      );
      expect(site.problems).toEqual([]);
    });

    it('are checked, with the line and a suggestion', async () => {
      const { problems } = await render(
        '[x](othre/README.md)\n\n[x](other#prat)\n\n![x](gone.png)',
        '',
        config,
        other,
      );
      expect(problems).toEqual([
        jasmine.stringMatching(/^posts\/a\.md:5: warning: .*Did you mean "other\/README\.md"/),
        jasmine.stringMatching(/^posts\/a\.md:7: warning: .*Did you mean "#part"/),
        jasmine.stringMatching(/^posts\/a\.md:9: warning: .*missing/),
      ]);
    });
  });
}

describe('links', () => {
  it("follow Obsidian's wiki links, and leave other brackets as text", async () => {
    const files = {
      'posts/x/My Note.md': post('## A b'),
      'posts/files/p.png': await picture(9, 9).png().toBuffer(),
    };
    const { html } = await render('[[My Note#A b|see]] ![[p.png]] [[bin]]', '', undefined, files);
    expect(html).toMatch(
      /<a href="\/blog\/x\/My%20Note#a-b">see<\/a> <img src="\/media\/p-9\.\w+\.webp"[^>]*> \[\[bin\]\]/,
    );
  });

  it('reach a post and a file of any name from any folder', async () => {
    // A "#" is followed by a space or a hyphen, because a name such as `x#y.md` is that of an update.
    const name = fc
      .string({ unit: fc.constantFrom(...'aB1 é日%+&(),-', '# ', '#-', 'e\u0301', '%20'), maxLength: 6 })
      .map((text) => `x${text}y`);
    const folder = fc.array(name, { maxLength: 2 }).map((names) => ['posts', ...names].join('/'));
    await fc.assert(
      fc.asyncProperty(folder, folder, name, async (from, to, stem) => {
        const link = (file) =>
          posix.relative(from, `${to}/${file}`).normalize('NFC').split('/').map(encodeURIComponent).join('/');
        const site = await new MemorySite({
          [`${from}/from.md`]: post(
            `[a](<${link(`p${stem}.md`)}>) [b](<${link(`${stem}.txt`)}>)`,
            'permalink: from',
          ),
          [`${to}/p${stem}.md`]: post('x', 'title: Target'),
          [`${to}/${stem}.txt`]: 'The file',
        }).make();
        const [page, file] = targets(site.entry('/blog/from').html).map(
          (href) => new URL(href, 'http://a').pathname,
        );
        expect(site.entry(decodeURIComponent(page)).meta.title).toBe('Target');
        expect(String(site.bytes(file))).toBe('The file');
        expect(site.problems).toEqual([]);
      }),
      { seed: 4, numRuns: 40 },
    );
  });
});
