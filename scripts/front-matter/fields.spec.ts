import { MemorySite, render } from '../../testing/memory-site.js';
import { picture, post } from '../../testing/site.js';

describe("other tools' front matter", () => {
  for (const front of [
    'banner: p.png',
    'image: { file: p.png }',
    'thumbnail: { header: p.png }',
    'header: { overlay_image: p.png }',
    'feature_image: p.png',
    'hero: { image: { src: p.png } }',
  ])
    it(`gives a picture by ${front}`, async () => {
      const entry = await render('x', front, undefined, {
        'posts/p.png': await picture(40, 20).png().toBuffer(),
      });
      expect(entry.picture?.src).toMatch(/^\/media\/p-40\./);
      expect(entry.problems).toEqual([]);
    });

  it('takes no text for a picture, and leaves such keys in meta', async () => {
    const { picture: none, meta, problems } = await render('x', 'banner: Sale today\nfeatured: true');
    expect(none).toBeUndefined();
    expect(meta.banner).toBe('Sale today');
    expect(meta.featured).toBe(true);
    expect(problems).toEqual([]);
  });

  for (const [written, title, pieces] of [
    ["! 'A: B'", 'A: B'],
    ["! 'A: B\n  C'", 'A: B C'],
    ['!!str "A: B"', 'A: B'],
    ['!binary |-\n  Q2Fmw6k=', 'Café'],
    ['A&#58; B &amp; C&copy=D', 'A: B & C&copy=D'],
    ['Using `map`', 'Using map', ['Using ', 'map', '']],
    ['The `&lt;` and `` a`b ``', 'The &lt; and a`b', ['The ', '&lt;', ' and ', 'a`b', '']],
    ['One ` alone', 'One ` alone'],
  ])
    it(`reads the title ${JSON.stringify(written)}`, async () => {
      const { meta, titlePieces, problems, site } = await render('x', `title: ${written}`);
      expect(meta.title).toEqual(title);
      expect(titlePieces).toEqual(pieces);
      expect(site.entry('/blog').items[0].titlePieces).toEqual(pieces);
      expect(problems).toEqual([]);
    });

  it('keeps the code in a title that is a heading', async () => {
    const site = await new MemorySite({ 'posts/a.md': '# Using `map`\n\nText' }).make();
    expect(site.entry('/blog/a').titlePieces).toEqual(['Using ', 'map', '']);
  });

  it('warns of a line of prose between two rules, but not of keys', async () => {
    const site = await new MemorySite({
      'posts/2024-01-01-a.md': '---\nNote: read this first\n---\nText',
      'posts/2024-01-01-b.md': '---\nupdate: it works again now\n---\nText',
      'posts/2024-01-01-c.md': '---\nlayout: post\n---\nText',
      'posts/2024-01-01-d.md': post('Text', 'Note: read this first'),
    }).make();
    expect(site.problems).toEqual([
      jasmine.stringMatching(/-a.md:2: warning: "Note: …" .* front matter/),
      jasmine.stringMatching(/-b.md:2: warning/),
    ]);
  });
});

describe('terms that differ in a sign', () => {
  const termsOf = async (tags) =>
    (await render('x', `tags: ${JSON.stringify(tags)}`)).terms.map(({ title, url }) => `${title} ${url}`);

  it('are two', async () =>
    expect(await termsOf(['A', 'A*', 'A-', 'C', 'C--', '!important', 'important'])).toEqual([
      'A /tags/a',
      'A* /tags/a-star',
      'A- /tags/a-minus',
      'C /tags/c',
      'C-- /tags/c-minus-minus',
      '!important /tags/bang-important',
      'important /tags/important',
    ]));

  it('keep the plain URL where no other term wants it', async () =>
    expect(await termsOf(['A*', 'Why?', 'web dev', 'Web-Dev'])).toEqual([
      'A* /tags/a',
      'Why? /tags/why',
      jasmine.stringMatching('/tags/web-dev$'),
    ]));
});
