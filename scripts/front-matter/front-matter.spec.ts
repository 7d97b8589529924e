import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { MemorySite, render } from '../../testing/memory-site.js';
import { post, scratchFolder } from '../../testing/site.js';

const siteOf = (text) => new MemorySite({ 'posts/a.md': text });

describe('front matter', () => {
  for (const [name, text] of Object.entries({
    YAML: '---\ntitle: Hi\ndate: 2024-01-15\ntags: [a, b]\n---\nText',
    'loose fences': '\n\n--- \ntitle: Hi\ndate: 2024-01-15\ntags: a, b\n...  \n\nText',
    TOML: '+++\ntitle = "Hi"\ndate = 2024-01-15\n[taxonomies]\ntags = ["a", "b"]\n+++\nText',
    JSON: '{\n"title": "Hi", "date": "2024-01-15", "tags": ["a", "b"]\n}\nText',
    'fenced JSON': '---json\n{"title": "Hi", "date": "2024-01-15", "tags": ["a", "b"]}\n---\nText',
    'other names': '---\nTitle: Hi\npubDate: Jan 15, 2024\nKEYWORDS: [a, b, A]\n---\nText',
  })) {
    it(`reads ${name}`, async () => {
      const site = await siteOf(text).make();
      expect(site.entry('/blog/a').meta).toEqual(
        jasmine.objectContaining({ title: 'Hi', date: '2024-01-15', tags: ['a', 'b'] }),
      );
      expect(site.entry('/blog/a').html).toBe('<p>Text</p>\n');
      expect(site.problems).toEqual([]);
    });
  }

  it("keeps titles as typed, and passes the author's own keys on", async () => {
    for (const title of ['1984', '1.10', '010', 'true'])
      expect((await render('x', `title: ${title}`)).meta.title).toBe(title);
    const { meta, problems } = await render('x', 'title: Angular: the good parts\nseries: { part: 2 }');
    expect(meta.title).toBe('Angular: the good parts');
    expect(meta.series).toEqual({ part: 2 });
    expect(problems).toEqual([jasmine.stringMatching(/^posts\/a\.md:2: warning: .*Quote it/)]);
  });

  it('takes a title from the first h1, else the name, and shows a repeated one once', async () => {
    const site = await new MemorySite({
      'posts/2024-01-15-a.md': '# From *here*\n\nText',
      'posts/2024-01-16-b.md': 'Text',
      'posts/c.md': post('# A title\n\nText'),
    }).make();
    expect(
      ['a', 'b', 'c']
        .map((slug) => site.entry(`/blog/${slug}`))
        .map(({ meta, html }) => [meta.title, html.trim()]),
    ).toEqual([
      ['From here', '<p>Text</p>'],
      ['b', '<p>Text</p>'],
      ['A title', '<p>Text</p>'],
    ]);
  });

  for (const flag of [
    'draft: true',
    'Draft: yes',
    'draft: "True"',
    'published: No',
    'published: "false"',
    'published: 2999-01-01',
    'date: 2999-01-01',
    'pubdate: 2999-01-01',
    'headless: true',
    'render: false',
    '_build: { render: never }',
    'taxonomies: { draft: true }',
  ]) {
    it(`holds back a post with ${flag}`, async () =>
      expect((await siteOf(post('x', flag)).make()).urls()).toEqual([]));
  }

  const bomb = Array.from(
    { length: 12 },
    (_, level) => `k${level}: &k${level} [${Array(9).fill(level ? `*k${level - 1}` : 'x')}]`,
  ).join('\n');
  for (const [name, text, expected] of [
    [
      'a flag that is neither yes nor no',
      post('x', 'draft: maybe'),
      /a\.md:2: error: "draft" can't be "maybe"/,
    ],
    ['a misspelt draft', post('x', 'darft: true'), /a\.md:2: error: .*Did you mean "draft"/],
    ['bad YAML', '---\ntitle: a\ntags: [a\n---\n', /a\.md:3: error: .*not valid YAML/],
    ['bad TOML', '+++\ntitle = "a"\ndate = = 1\n+++\n', /a\.md:3: error: .*not valid TOML/],
    ['an unclosed block', '---\ntitle: a\ndraft: true\n\nText', /a\.md:1: error: .*never closed/],
    ['an ambiguous date', post('x', 'date: 03/04/2024'), /a\.md:2: error: .*day or the month first/],
    ['an impossible date', post('x', 'date: 2023-02-31'), /a\.md:2: error: .*not on the calendar/],
    ['a day of publishing that can be read two ways', post('x', 'published: 03/04/2020'), /a\.md:2: error/],
    ['a future date that is unreadable', post('x', 'date: 2999-01-01 10:00 CST'), /a\.md:2: error/],
    ['a permalink that climbs', post('x', 'permalink: /../../x'), /a\.md:2: error: .*can't be a URL/],
    ['aliases that grow', post('x', bomb), /aliases can't be followed/],
    ['deep values', post('x', `a: ${'['.repeat(5000)}`), /nests deeper/],
    ['a huge block', post('x', `a: ${'x'.repeat(300_000)}`), /larger than 256 kB/],
    ['a huge post', post('x'.repeat(6_000_000)), /larger than 5 MB/],
    ['deep HTML', post('<div>'.repeat(5000)), /nests deeper/],
  ]) {
    it(`refuses ${name}`, async () => expect(await siteOf(text).refusal()).toMatch(expected));
  }

  it('reads what people type', async () => {
    const { meta } = await render(
      'x',
      'title: Issue # 5: a\n  long one\ntags: #a #b\ncategories:\n  - #c\nauthor: A King, Jr., B\nsticky: 100\nhidden:',
    );
    expect(meta).toEqual(
      jasmine.objectContaining({
        title: 'Issue # 5: a long one',
        tags: ['#a', '#b'],
        categories: ['#c'],
        authors: ['A King, Jr.', 'B'],
        sticky: true,
      }),
    );
    expect((await siteOf('---\n\n# Mine\n\n---\n\nText').make()).entry('/blog/a').meta.title).toBe('Mine');
  });

  it('holds back what has none and belongs to a draft', async () => {
    const files = {
      'posts/a/index.md': post('x', 'draft: true'),
      'posts/a/sub/b.md': 'x',
      'posts/c.md': post('x', 'draft: true'),
      'posts/c.nl.md': 'x',
    };
    expect((await new MemorySite(files, { languages: { nl: {} } }).make()).urls()).toEqual([]);
  });

  it('never runs front matter', async () => {
    const site = siteOf('');
    const proof = join(scratchFolder(), 'ran');
    site.write({
      'posts/a.md': `---js\n{ title: require('fs').writeFileSync(${JSON.stringify(proof)}, '') }\n---\n`,
    });
    expect(await site.refusal()).toMatch(/a\.md:1: error: .*never run/);
    expect(existsSync(proof)).toBeFalse();
  });
});
