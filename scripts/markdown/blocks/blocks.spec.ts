import { MemorySite, render } from '../../../testing/memory-site.js';
import { post } from '../../../testing/post.js';

const block = (name, ...lines) => [`:::${name}`, ...lines, ':::'].join('\n');
const withoutStyles = (html) => html.replace(/<style>.*?<\/style>/gs, '');

describe('a page block', () => {
  it('that is written wrongly keeps its text, and its warning shows the right form', async () => {
    const names =
      'hero features team stats pricing timeline steps faq testimonials comparison columns picture tabs'.split(
        ' ',
      );
    const { html, problems } = await render(
      names.map((name) => block(name, `Text of ${name}.`)).join('\n\n'),
    );
    expect(html).toBe(names.map((name) => `\n<p>Text of ${name}.</p>\n\n`).join(''));
    expect(problems).toEqual(
      names.map((name, index) =>
        jasmine.stringMatching(
          new RegExp(`a.md:${5 + index * 4}: warning: .*\\n  :::${name}\\n[^]+\\n  :::$`),
        ),
      ),
    );
  });

  it('brings its styles to its own page, and to no other page or feed', async () => {
    const { html, site } = await render(block('faq', '### Why </script>?', 'So *that*.'), '', undefined, {
      'posts/b.md': post(),
    });
    expect(html.match(/<style>.*?<\/style>/gs)).toEqual([jasmine.stringContaining('.faq')]);
    expect(site.entry('/blog/b').html).toBe('<p>Text.</p>\n');
    expect(site.text('feed.xml')).not.toMatch(/style|ld\+json/);
  });

  it('tells search engines of all questions at once, as text', async () => {
    const { html } = await render(
      `${block('faq', '### Is `</script>` safe?', 'It *is*.')}\n\n${block('faq', '### And two?', 'Yes.')}`,
    );
    const [data, ...more] = html.match(/(?<=ld\+json">).*?(?=<\/script>)/g);
    expect(
      JSON.parse(data).mainEntity.map(({ name, acceptedAnswer }) => [name, acceptedAnswer.text]),
    ).toEqual([
      ['Is </script> safe?', 'It is.'],
      ['And two?', 'Yes.'],
    ]);
    expect(more).toEqual([]);
  });

  it("says yes and no in the page's language", async () => {
    const table = block('comparison', '| A | B | C | D |', '|-|-|-|-|', '| No | ja | ❌ | 3 |');
    const { html } = await render(table, '', { site: { language: 'de' } });
    expect(html).toMatch(
      /<th scope="row">No<\/th>\s*<td><span class="yes" role="img" aria-label="Ja">.*\s*.*aria-label="Nein".*\s*<td>3</,
    );
  });

  it("takes a quotation's credit from its last line", async () => {
    const { html } = await render(block('quote', '> Words,\n> more.\n> — [Who](https://example.org)'));
    expect(html).toContain(
      '<blockquote><p>Words,\nmore.</p></blockquote><figcaption><span><strong><a href="https://example.org">Who</a>',
    );
  });

  it('may stand alone inside another, without taking its end', async () => {
    const { html, problems } = await render(
      block('columns', ':::spacer', '', '---', '', ':::contact', '', '---', '', ':::vimeo 123/ab12'),
      '',
      { contact: { endpoint: 'https://forms.example.org/f' } },
    );
    expect(problems).toEqual([]);
    expect(withoutStyles(html)).toMatch(
      /^<div class="box columns"><div><div style.*action="https:\/\/forms.example.org\/f".*data-video="123" data-key="ab12"/s,
    );
  });
});

describe('a listing', () => {
  it('has added and removed lines, and marked words across colours', async () => {
    const { html } = await render(
      '```js del={1} ins={2} mark="a = 1 <" title="{3}"\nlet b;\nlet a = 1 < 2;\nlet c;\n```',
    );
    expect(html.match(/<\w+ class="line[^"]*"/g)).toEqual([
      '<del class="line removed"',
      '<ins class="line added"',
      '<span class="line"',
    ]);
    expect(html.match(/(?<=<mark>).*?(?=<\/mark>)/g).join('')).toBe('a = 1 &lt;');
  });
});

describe('a site of pages', () => {
  it('has the menus that its pages and its config ask for, in each language', async () => {
    const site = await new MemorySite(
      {
        'posts/a.md': post(),
        'pages/z.md': post('Text.', 'title: Z\nnav: [header, footer]\nnavOrder: 1'),
        'pages/y.md': post('Text.', 'title: Y\nnav: header'),
        'pages/x.md': post(),
        'pages/404.md': post(),
      },
      {
        site: {
          footerColumns: [{ title: 'Find us', lines: ['1 Street', 'a@example.org', '+44 (0)20 1234'] }],
        },
        languages: {
          de: { site: { footerColumns: [{ title: 'Mehr', links: [{ label: 'Blog', url: '/blog' }] }] } },
        },
      },
    ).make();
    const { navigation, footerColumns, otherLanguages } = site.json('content/site.json');
    expect(navigation.map(({ label }) => label)).toEqual(['Blog', 'Archive', 'Z', 'Y']);
    expect(footerColumns.map(({ links }) => links.map(({ href }) => href))).toEqual([
      ['/z'],
      [undefined, 'mailto:a@example.org', 'tel:+44201234'],
    ]);
    expect(otherLanguages[0].footerColumns).toEqual([
      { title: 'Mehr', links: [{ label: 'Blog', href: '/de/blog' }] },
    ]);
  });

  it('shows the published parts of a series, and follows a new one', async () => {
    const part = (title, more = '') => post('Text.', `title: ${title}\nseries: Tea, mostly\n${more}`);
    const site = await new MemorySite({
      'posts/a.md': part('One'),
      'posts/c.md': part('Secret', 'draft: true'),
      'posts/d.md': part('Secret', 'hidden: true'),
    }).make();
    expect(site.entry('/blog/a').html).toBe('<p>Text.</p>\n');
    await site.write({ 'posts/b.md': part('Zero', 'date: 2024-02-01\nseriesOrder: 0') }).make();
    expect(site.entry('/blog/a').html).toContain(
      'Tea, mostly <span>Part 2 of 2</span></p><ol><li><a href="/blog/b">Zero</a></li><li aria-current="page">One</li></ol>',
    );
  });

  it('gives events a time, a place, a calendar and a list of the next', async () => {
    const site = await new MemorySite(
      {
        'events/talk.md': post(
          'Text.',
          `title: "A; b, \\\\c ${'ü'.repeat(60)}"\ndate: 2999-07-01 18:30\nendDate: 2999-07-01 20:00\nplace: "Hall <1>\\nEND:VEVENT"`,
        ),
        'events/fair.md': post('Text.', 'title: Fair\ndate: 2998-12-30\nendDate: 2998-12-31'),
        'events/past.md': post('Text.', 'title: Past'),
        'events/draft.md': post('Text.', 'title: Secret\ndate: 2999-01-01\ndraft: true'),
        'pages/index.md': post(':::posts upcoming\n:::'),
      },
      {
        site: { timeZone: 'Europe/Berlin', url: 'https://example.com' },
        collections: { events: { events: true } },
      },
    ).make();
    expect(site.entry('/events/talk').html).toMatch(
      /July 1, 2999, 6:30 – 8:00 PM.*Hall &lt;1&gt;.*href="\/events\/calendar.ics"/s,
    );
    expect(site.entry('').html.match(/\/events\/\w+/g)).toEqual(['/events/fair', '/events/talk']);
    const calendar = site.text('events/calendar.ics');
    expect(Math.max(...calendar.split('\r\n').map((line) => Buffer.byteLength(line)))).toBeLessThanOrEqual(
      75,
    );
    const lines = calendar.replaceAll('\r\n ', '').split('\r\n');
    expect(lines).toEqual(
      jasmine.arrayContaining([
        'DTSTART:29990701T163000Z',
        'DTEND:29990701T180000Z',
        'DTEND;VALUE=DATE:29990101',
        `SUMMARY:A\\; b\\, \\\\c ${'ü'.repeat(60)}`,
        'LOCATION:Hall <1>\\nEND:VEVENT',
      ]),
    );
    expect(lines.filter((line) => line === 'END:VEVENT').length).toBe(3);
  });
});
