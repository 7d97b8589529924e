import { picture, render } from '../../testing/site.js';

describe('a tag that closes itself', () => {
  for (const tag of [
    'iframe src="https://a.example"',
    'app-chart',
    'script src="https://a.example/a.js"',
    'div',
    'textarea',
    'style',
    'video\n  controls',
  ])
    for (const front of ['', 'markdown: showdown'])
      it(`ends there: <${tag} /> ${front}`, async () => {
        const { html, problems } = await render(`<${tag} />\n\nMore *text*\n\n## End`, front);
        expect(html).toMatch(
          new RegExp(
            `></${/[\w-]+/.exec(tag)[0]}>\\s*(?:</p>)?\\s*(?:<p></p>\\s*)?<p>More <em>text</em></p>\\s*<h2 id="end">End</h2>\\s*$`,
          ),
        );
        expect(problems).toEqual([]);
      });

  it('ends there in a line', async () => {
    const { html } = await render('a <app-x n="1"/> b <app-x/> c');
    expect(html).toBe('<p>a <app-x n="1"></app-x> b <app-x></app-x> c</p>\n');
  });

  it('ends there inside an element of the same name', async () => {
    expect((await render('<div><div/>a</div>')).html).toBe('<div><div></div>a</div>\n');
  });

  it('ends there on a site that sanitizes', async () => {
    const config = { markdown: { html: 'sanitize' } };
    const { html } = await render('<iframe src="https://a.example" />\n\nMore', '', config);
    expect(html).toContain('</iframe>\n<p>More</p>');
  });

  it('stays open where its author closes it too', async () =>
    expect((await render('<a href="https://a.example"/>text</a>')).html).toContain('example">text</a>'));

  for (const tag of ['iframe', 'script', 'textarea', 'video'])
    it(`is warned of if it is <${tag}> left open, beside one that is closed`, async () => {
      const closed = `<${tag}></${tag}>`;
      expect((await render(`${closed}\n\n<${tag}>\n\nText`)).problems).toEqual([
        jasmine.stringContaining(`a.md:7: warning: <${tag} is never closed`),
      ]);
      expect((await render(`<${tag}>\n\nText\n\n${closed}`)).problems).toEqual([
        jasmine.stringContaining(`a.md:5: warning: <${tag} is never closed`),
      ]);
    });
});

describe('text in other scripts', () => {
  it('is bold beside its own punctuation', async () =>
    expect((await render('**提示：**先保存、**「引用」**です')).html).toBe(
      '<p><strong>提示：</strong>先保存、<strong>「引用」</strong>です</p>\n',
    ));

  it('gets no space at a line break in Chinese and Japanese', async () => {
    const { html, excerpt } = await render(
      '中文\n中文，\n**日本語**\nです\nLatin\nwords\n\n한국어\n한국어\n\n`中`\n文\n\n```\n中\n文\n```',
    );
    expect(html).toMatch(
      /^<p>中文中文，<strong>日本語<\/strong>です\nLatin\nwords<\/p>\n<p>한국어\n한국어<\/p>[^]*中\n文\n<\/code>/,
    );
    expect(excerpt).toBe('中文中文，日本語です Latin words');
  });

  for (const [name, word] of Object.entries({
    Thai: 'ภาษาไทย',
    Lao: 'ພາສາລາວ',
    Khmer: 'ភាសាខ្ម',
    Burmese: 'မြန်မာစ',
    Tibetan: 'བོད་སྐད',
  }))
    it(`takes its time to read: ${name}`, async () =>
      expect((await render(word.repeat(1000))).readingMinutes).toBe(8));
});

describe('a post', () => {
  it('shows one number for both marks of a footnote', async () =>
    expect((await render('a[^n] b[^n]\n\n[^n]: Note')).html.match(/\[[\d:]+\]/g)).toEqual(['[1]', '[1]']));

  for (const prices of [
    '**$4** or (US$)',
    '*$4* or US$',
    '$4 (US$)',
    '[$4](https://a.example)/5$',
    '~~$4~~/3$',
    '$5/CA$',
  ])
    it(`has no formula in ${prices}`, async () => expect((await render(prices)).html).not.toContain('<math'));

  for (const [written, excerpt] of [
    ['10<sup>3</sup> on the 4<sup>th</sup>, ~~free~~ cheap', '10³ on the 4th, cheap'],
    [
      'Short\n\n<!--truncate-->\n\nThis paragraph is long enough that it would be taken for the excerpt.',
      'Short',
    ],
    [
      'Short\n\n{/* truncate */}\n\nThis paragraph is long enough that it would be taken for the excerpt.',
      'Short',
    ],
  ])
    it(`has a true excerpt of ${JSON.stringify(written)}`, async () =>
      expect((await render(written)).excerpt).toBe(excerpt));

  it('publishes the pictures that its styles name', async () => {
    const png = await picture(9, 9).png().toBuffer();
    const { html, site, problems } = await render(
      `<div style="background:url(p.png), url('q r.png'), url(#a), url(data:,x)"></div>\n\n<style>a > b { background: image-set("p.png" 1x, "s.png" 2x) } /* url(no.png) */</style>`,
      '',
      undefined,
      { 'posts/p.png': png, 'posts/q r.png': png, 'posts/s.png': png },
    );
    const urls = html.match(/\/media\/[\w.-]+/g);
    expect(urls.length).toBe(4);
    for (const url of urls) expect(site.files()).toContain(url.slice(1));
    expect(html).toContain('a > b');
    expect(problems).toEqual([]);
  });
});
