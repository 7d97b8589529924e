import { imported, PIXEL } from '../../../testing/import.js';
import { JEKYLL } from '../../../testing/old-sites/jekyll.js';
import { post } from '../../../testing/site.js';

describe('an import from Jekyll', () => {
  let result;
  beforeAll(async () => (result = await imported(JEKYLL)));

  it('keeps each address, by its rules for case, categories and the time zone', () => {
    expect(result.urls()).toEqual([
      '/2021/06/01/old',
      '/2021/07/01/liquid',
      '/2021/08/01/kramdown',
      '/about',
      '/guides/knots/Bowline',
      '/sea/north coast/2021/03/04/Low_Water',
      '/two words/2021/05/01/At-Night',
    ]);
    expect(result.meta('/sea/north coast/2021/03/04/Low_Water').tags).toEqual(['mud', 'sand']);
  });

  it('writes the config, with redirects for the old tags', () => {
    expect(result.config()).toEqual(
      jasmine.objectContaining({
        site: {
          title: 'Tide tables',
          url: 'https://tides.example.org/notes',
          timeZone: 'America/New_York',
          navigation: [{ label: 'About', url: '/about/' }],
        },
        trailingSlash: true,
        redirects: { '/tag/mud': '/tags/mud', '/tag/sand': '/tags/sand' },
      }),
    );
    expect(result.config().collections.blog.pattern).toBe('/:categories/:year/:month/:day/:title/');
  });

  it("gives feed items jekyll-feed's ids", () => {
    expect(result.ids('feed.xml')).toContain('https://tides.example.org/notes/2021/07/01/liquid');
    expect(result.ids('atom.xml')).toContain(
      'https://tides.example.org/notes/two%20words/2021/05/01/At%20Night',
    );
  });

  it('publishes nothing that was not public, and keeps the drafts and comments', () => {
    expect(result.everything()).not.toContain('SECRET');
    expect(result.file('posts/idea.md')).toContain('SECRET idea');
    expect(result.file('posts/2021-07-01-liquid.md')).toContain('# SECRET remark');
  });

  it("renders Liquid with the site's includes and data", () => {
    const url = '/2021/07/01/liquid';
    expect(result.links(url)).toEqual(['/notes/sea/north%20coast/2021/03/04/Low_Water/', '/notes/about/']);
    expect(result.text(url)).toContain('LEITH OBAN');
    expect(result.html(url)).toMatch(
      /<img src="\/notes\/assets\/boat.png"[^>]* alt="Liquid"[^]*<figcaption>A <em>boat<\/em>/,
    );
    expect(result.text(url)).toContain('Write {% comment %}this{% endcomment %} at 50%% or 60%%.');
  });

  it('keeps code character for character, in a list too', () => {
    expect(result.code('/2021/07/01/liquid')).toEqual([
      '<p>{{ user.name }}</p>\n\n  {% if a %}\t<b>{% endif %}',
      'echo "a"\n  && b',
    ]);
    expect(result.html('/2021/07/01/liquid')).toMatch(/<li>\s*<p>First<\/p>\s*<div class="code-box">/);
  });

  it('makes Markdown of an HTML post', () => {
    expect(result.file('posts/2021-06-01-old.md')).toContain(
      'An *old* post about \\$5 \\* 3.\n\n![Boat](/assets/boat.png)',
    );
    expect(result.code('/2021/06/01/old')).toEqual(['a\n\n  b < c']);
    expect(result.meta('/2021/06/01/old').authors).toEqual(['Ann']);
  });

  it("converts kramdown's own syntax", () => {
    const html = result.html('/2021/08/01/kramdown');
    for (const part of [
      '<ul class="toc"><li><a href="/notes/2021/08/01/kramdown/#first">',
      'target="_blank">Out</a> — and <code>{: .kept}</code>',
      'alert-warning',
      '<td><code>x|y</code></td>\n<td>e</td>',
      '<strong>bold</strong>',
      'After <em>it</em>',
      '<dt>Term</dt>',
      '<math>',
      '<abbr title="Three letters">',
    ])
      expect(html).toContain(part);
    expect(html).toMatch(/<img src="\/notes\/assets\/boat%20one.png"[^>]*class="align-left"/);
    expect(result.site.problems.filter((problem) => problem.includes('kramdown'))).toEqual([]);
  });

  it('makes the old not-found page the new one', async () => {
    const { text, report } = await imported({
      '_config.yml': 'url: https://example.org',
      '_posts/2020-01-15-a.md': '---\ntitle: A\n---\nText',
      '404.html': '---\npermalink: /404.html\n---\n<p>Washed away</p>',
    });
    expect(text('/404')).toBe('Washed away');
    expect(report.counts.addressesKept).toBe(2);
  });

  it('keeps the text of a tag that it does not know, and a variable in a listing', async () => {
    const body =
      'A\n\n{% shout loud %}Some *words*{% endshout %} {{ nobody.knows }}\n\n```html\n<p>{{ user.name | async }}</p> {% shout %}\n```\n\n{% youtube dQw4w9WgXcQ %}';
    const { text, code, notes, html } = await imported({
      '_posts/2020-01-01-a.md': post(body, 'date: 2020-01-01'),
    });
    expect(text('/2020/01/01/a.html')).toMatch(/^A Some words <p>/);
    expect(code('/2020/01/01/a.html')).toEqual(['<p>{{ user.name | async }}</p> {% shout %}']);
    expect(html('/2020/01/01/a.html')).toContain('data-video="dQw4w9WgXcQ"');
    expect(notes()).toEqual(['_posts/2020-01-01-a.md:7 shout', '_posts/2020-01-01-a.md:7 variable']);
  });

  it('holds back a post whose conditions it cannot follow, and an include that never ends', async () => {
    const { urls, file, report } = await imported({
      '_includes/loop.html': '{% if true %}{% include loop.html %}{% endif %}',
      '_posts/2020-01-01-a.md': post('{% if false %}SECRET', 'date: 2020-01-01'),
      '_posts/2020-01-02-b.md': post('Before {% include loop.html %}', 'date: 2020-01-02'),
      '_posts/2020-01-03-c.md': post('{% include ../../../../etc/hostname %}Fine.', 'date: 2020-01-03'),
    });
    expect(urls()).toEqual(['/2020/01/03/c.html']);
    expect(file('posts/2020-01-01-a.md')).toMatch(/draft: true[^]*SECRET/);
    expect(file('posts/2020-01-02-b.md')).toMatch(/draft: true[^]*Before/);
    expect(report.problems.filter(({ message }) => message.includes('not published')).length).toBe(2);
  });

  it('leaves examples of templates as they were typed, in each kind of listing and in TeX', async () => {
    const code = [
      '<a style={{ top: 1 }}>{{ user.name }}</a>',
      '{{ 1 + 2 }} {% if user %}Hi{% endif %}',
      '{{ row }}',
      '{{ cell }}',
      '{{ a }}',
    ];
    const body = [
      `{% highlight jsx %}\n${code[0]}\n{% endhighlight %}`,
      `~~~\n${code[1]}\n~~~`,
      `    ${code[2]}`,
      `<pre>${code[3]}</pre>`,
      `{% highlight text %}\n{% raw %}\n${code[4]}\n{% endraw %}\n{% endhighlight %}`,
      '$$\nx_{{n}}\n$$',
    ];
    const made = await imported({ '_posts/2024-01-15-a.md': post(body.join('\n\n')) });
    expect(made.code('/2024/01/15/a.html')).toEqual(code);
    expect(made.file('posts/2024-01-15-a.md')).toContain('x_{{n}}');
  });

  it("keeps the words and finds the pictures that are a missing plugin's arguments", async () => {
    const { text, pictures } = await imported({
      'img/2024/kiln.png': PIXEL,
      '_posts/2024-01-15-a.md': post(
        `A {% sidenote 'n1' 'Said in passing' %} {% include shot.html name="kiln.png" class="wide dark" %}`,
      ),
    });
    expect(text('/2024/01/15/a.html')).toBe('A Said in passing');
    expect(pictures('/2024/01/15/a.html').join()).toContain('kiln');
  });

  it("takes each post's pictures from its own media folder", async () => {
    const { file } = await imported({
      'img/a/top.png': PIXEL,
      'img/b/top.png': PIXEL,
      '_posts/2024-01-15-a.md': post('![](top.png)', 'media_subpath: /img/a'),
      '_posts/2024-01-15-b.md': post('![](/top.png)', 'media_subpath: /img/b'),
    });
    expect(file('posts/2024-01-15-b.md')).toContain('![](/img/b/top.png)');
  });

  it("reads a condition as loosely as Ruby's Liquid does", async () => {
    const body =
      '{% if (page.a == "(x)") and (page.b != nil) %}One{% endif %} {% if page.b && page.c %}two{% endif %}{% if (page.c) %}SECRET{% endif %}';
    const { text } = await imported({ '_posts/2024-01-15-a.md': post(body, 'a: (x)\nb: 1') });
    expect(text('/2024/01/15/a.html')).toBe('One two');
  });
});
