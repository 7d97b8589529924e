import { imported, PIXEL } from '../../../testing/import.js';
import { HUGO } from '../../../testing/old-sites/hugo.js';
import { post } from '../../../testing/site.js';

describe('an import from Hugo', () => {
  const BUNDLE = '/2022/04/bundle';
  let result;
  beforeAll(async () => (result = await imported(HUGO)));

  it('keeps each address, in each language', () => {
    expect(result.urls()).toEqual([
      '/2022/03/first-fire',
      BUNDLE,
      '/2022/12/whats-new-ünits-more',
      '/about',
      '/de/2022/03/first-fire',
      '/glaze-notes',
      '/glaze-notes/iron-red',
    ]);
    expect(result.site.entry('/2022/03/first-fire').alternates.de).toBe('/de/2022/03/first-fire');
  });

  it('serves the old feeds with the old ids, and redirects terms whose URL differs', () => {
    expect(result.ids('index.xml')).toContain('https://kiln.example.org/2022/03/first-fire/');
    expect(result.ids('de/index.xml')).toEqual(['https://kiln.example.org/de/2022/03/first-fire/']);
    expect(result.ids('tags/wood-ash/index.xml')).toEqual(['https://kiln.example.org/2022/03/first-fire/']);
    expect(result.config().redirects['/tags/c++']).toBe('/tags/c-plus-plus');
    expect(result.site.problems).toEqual([]);
  });

  it("keeps a section's text, as a description or as a page over its posts", () => {
    expect(result.site.entry('/posts').description).toBe('What came out of the kiln.');
    expect(result.text('/glaze-notes')).toMatch(/^A longer text. In two parts. Iron red/);
  });

  it('publishes nothing that Hugo did not', () => {
    expect(result.everything()).not.toContain('SECRET');
    expect(result.site.files().join()).not.toContain('unused');
    expect(result.report.files).toContain(jasmine.objectContaining({ target: 'posts/bundle/unused.png' }));
  });

  it('finds pictures in the bundle, static/ and assets/', () => {
    expect(result.pictures(BUNDLE)).toEqual(['/media/shelf', '/img/pot.png', '/media/wheel']);
    expect(result.meta(BUNDLE).image).toContain('cover');
  });

  it("runs the site's own shortcodes, whose arguments stay text", () => {
    expect(result.text(BUNDLE)).toContain('First in celadon: hot at 1200 °C, cold at 20 °C.');
    expect(result.html(BUNDLE)).toMatch(
      /<div class="box-hot">\s*<strong>A &lt;B&gt;<\/strong>\s*<p>Some <strong>bold<\/strong> text.<\/p>\s*<ul>/,
    );
    expect(result.html(BUNDLE)).toMatch(
      /<aside>\s*<p>An <em>aside<\/em>.<\/p>\s*<p>Its end.<\/p>\s*<\/aside>/,
    );
  });

  it('keeps the text of one that needs more of Hugo, and says what', () => {
    expect(result.text(BUNDLE)).toContain('pots');
    expect(result.notes()).toEqual(['content/posts/bundle/index.md:25 count (it uses .RegularPages)']);
  });

  it('converts built-in shortcodes, and shows escaped ones', () => {
    expect(result.links(BUNDLE)).toEqual([
      '/2022/03/first-fire/#top',
      'https://www.youtube.com/watch?v=dQw4w9WgXcQ&t=5',
    ]);
    expect(result.code(BUNDLE)).toEqual([
      'func a() {\n\treturn "{{< b >}}"\n}',
      '{{< youtube id >}} {{ .Title }} -- x',
    ]);
    expect(result.html(BUNDLE)).toMatch(/line marked[^]*numbered/);
  });

  it('follows uglyURLs, disablePathToLower and a language in a folder', async () => {
    const { urls, config } = await imported({
      'hugo.json': JSON.stringify({
        uglyURLs: true,
        disablePathToLower: true,
        defaultContentLanguage: 'fr',
        defaultContentLanguageInSubdir: true,
        languages: { fr: { contentDir: 'content/fr' }, en: { contentDir: 'content/en' } },
      }),
      'content/fr/blog/Un Jour.md': post(),
      'content/en/blog/Un Jour.md': post('Text.', 'slug: A-Day'),
      'content/en/blog/own.md': post('Text.', 'url: /Own/Place'),
    });
    expect(urls()).toEqual(['/Own/Place', '/en/blog/A-Day.html', '/fr/blog/Un-Jour.html']);
    expect(config().site.language).toBe('fr');
  });

  it('drops the signs of a title as Hugo does, and answers where its versions differ', async () => {
    const { urls, file } = await imported({
      'hugo.toml': '[permalinks]\nposts = "/:title/"',
      'content/posts/a.md': post('Text.', 'title: C++ tips'),
      'content/posts/b.md': post('Text.', 'title: 🎉 Party 🎉'),
      'content/posts/c.md': post('Text.', 'title: Learn C++'),
      'content/notes/Salt & ash.md': post(),
    });
    expect(urls()).toEqual(['/c-tips', '/learn-c', '/notes/salt-ash', '/party']);
    expect(file('posts/c.md')).toContain('- /learn-c-');
    expect(file('notes/Salt & ash.md')).toContain('- /notes/salt--ash');
  });

  it('finds pictures by folder, pattern or part of a name, and titles of public pages', async () => {
    const body =
      '{{< img src="top" >}}\n\n{{< gallery match="more/*" >}}\n\n{{< gallery dir="/shots/" />}}\n\n{{< see "b" >}} {{< see "c" >}}';
    const { pictures, text } = await imported({
      'hugo.toml': '',
      'layouts/shortcodes/img.html':
        '{{ $i := .Page.Resources.GetMatch (printf "%s*" (.Get "src")) }}{{ if gt $i.Width 9 }}<img src="{{ $i.Permalink }}">{{ end }}',
      'layouts/shortcodes/see.html': '{{ with .Site.GetPage (.Get 0) }}{{ .Title }}{{ end }}',
      'content/posts/a/index.md': post(body),
      'content/posts/a/top.png': PIXEL,
      'content/posts/a/more/side.png': PIXEL,
      'static/shots/back.png': PIXEL,
      'content/posts/b.md': post('Text.', 'title: Open'),
      'content/posts/c.md': post('Text.', 'title: SECRET\ndraft: true'),
    });
    expect(pictures('/posts/a').length).toBe(3);
    expect(text('/posts/a')).toBe('Open c');
  });

  it("hides what only a preview showed, and knows a page's date and file", async () => {
    const { everything, text } = await imported({
      'hugo.toml': '',
      'layouts/shortcodes/aside.html': '{{ if hugo.IsServer }}{{ .Inner }}{{ end }}',
      'layouts/shortcodes/memo.html': '{{ if getenv "HUGO_MEMO" }}{{ .Inner }}{{ end }}',
      'layouts/shortcodes/stamp.html':
        '{{ .Page.File.BaseFileName }} {{ .Page.Date.Format "2006/01" }} {{ dateFormat "Jan 2" (.Get 0) }} {{ (urls.Parse (.Get 1)).Host }}',
      'content/posts/a.md': post(
        '{{< aside >}}SECRET{{< /aside >}}{{< memo >}}SECRET{{< /memo >}}{{< stamp "2024-03-04" "https://b.example.org/c" >}}',
      ),
    });
    expect(text('/posts/a')).toBe('a 2024/01 Mar 4 b.example.org');
    expect(everything()).not.toContain('SECRET');
  });
});
