import { imported, PIXEL } from '../../testing/import.js';
import { ELEVENTY } from '../../testing/old-sites/eleventy.js';
import { HEXO } from '../../testing/old-sites/hexo.js';
import { ZOLA } from '../../testing/old-sites/zola.js';
import { post } from '../../testing/site.js';

describe('an import from Hexo', () => {
  const url = '/Out-Doors/Cafe/2020/3/Night Walk';
  let result;
  beforeAll(async () => {
    result = await imported(HEXO);
  });

  it('keeps addresses', () => {
    expect(result.urls()).toEqual([url, '/about', '/uncategorized/2020/2/other']);
  });

  it('keeps pictures and links', () => {
    expect(result.pictures(url)).toEqual(['/images/moth.png', '/media/lamp']);
    expect(result.links(url)).toEqual(['/uncategorized/2020/2/other/']);
  });

  it('keeps code as it was typed', () => {
    expect(result.code(url)).toEqual(['if (a) { b("{{ c }}") }\n\n  // end']);
    expect(result.html(url)).toContain('<code>{% note %}</code>');
  });

  it('keeps line breaks', () => {
    expect(result.html(url)).toContain('One line<br>');
  });

  it('converts every tag', () => {
    expect(result.html(url)).toContain('— A. Writer, A Book');
    expect(result.html(url)).toContain('alert-warning');
    expect(result.html(url)).toContain('<strong>lamp</strong>');
    expect(result.notes()).toEqual([]);
  });

  it('redirects the old lists', () => {
    expect(result.config().redirects).toEqual(
      jasmine.objectContaining({
        '/tags/cpp': '/tags/c-plus-plus',
        '/categories/Out-Doors': '/category/out-doors',
        '/categories/Out-Doors/Cafe': '/category/café',
        '/archives/2020': '/archive/2020',
      }),
    );
  });

  it('publishes nothing private', () => {
    expect(result.everything()).not.toContain('SECRET');
  });
});

describe('an import from Zola', () => {
  const url = '/writing/wall';
  let result;
  beforeAll(async () => {
    result = await imported(ZOLA);
  });

  it('keeps slugs and languages', () => {
    expect(result.urls()).toEqual(['/fr/writing/la-mousse', '/who', '/writing/uber-moos', url]);
  });

  it('keeps pictures and links', () => {
    expect(result.pictures(url)).toEqual(['/media/stone']);
    expect(result.links(url)).toEqual(['/who/']);
  });

  it('converts shortcodes, but not an escaped one', () => {
    expect(result.html(url)).toMatch(/<b>3 GBP<\/b>[^]*alert-tip[^]*<strong>dry/);
    expect(result.code(url)).toEqual(['{{ price(amount=1) }}']);
  });

  it("keeps the ids in a tag's feed", () => {
    expect(result.ids('tags/wet-stone/atom.xml')).toEqual(['https://moss.example.org/writing/uber-moos/']);
  });

  it('publishes nothing private', () => {
    expect(result.everything()).not.toContain('SECRET');
  });
});

describe('an import from Eleventy', () => {
  const url = '/2020/wrens-and-robins-whats-near';
  let result;
  beforeAll(async () => {
    result = await imported(ELEVENTY);
  });

  it('follows permalink templates', () => {
    expect(result.urls()).toEqual([url, '/about', '/x/own.html']);
  });

  it('follows data files', () => {
    expect(result.text('/about')).toBe('About Hedge.');
    expect(result.meta(url).tags).toEqual(['birds']);
    expect(result.config().site.title).toBe('Hedge');
  });

  it('keeps pictures', () => {
    expect(result.pictures(url)).toEqual(['/pictures/wren.png']);
  });

  it('publishes nothing private', () => {
    expect(result.everything()).not.toContain('SECRET');
  });
});

describe('an import from', () => {
  it('Analog reads its routes, loose YAML, and a date and a cover under any key', async () => {
    const { urls, meta, config } = await imported({
      'package.json': '{ "dependencies": { "@analogjs/content": "2" } }',
      'index.html': '<title>Signals &amp; noise</title>',
      'src/app/pages/articles.[slug].page.ts': 'injectContent()',
      'src/app/pages/(about).md': post(),
      'public/img/a.png': PIXEL,
      'src/content/a.md':
        "---\ntitle: Angular: it's here\ndescription: 'One\nline more'\nslug: first\nmeta:\n  - property: article:published_time\n    content: 03/04/2024\nart:\n  cover: { large: img/a.png }\ntags: [a\n---\nText.",
      'src/content/b.md': '---\ntitle: B\ntitle: B: again\ndraft: true\ndraft: false\n---\nSECRET',
    });
    expect(urls()).toEqual(['/', '/articles/first']);
    expect(meta('/articles/first')).toEqual(
      jasmine.objectContaining({
        title: "Angular: it's here",
        description: 'One line more',
        date: '2024-03-04',
        image: jasmine.stringContaining('/media/'),
      }),
    );
    expect(config().site.title).toBe('Signals & noise');
  });

  it('Scully reads its folders and slugs, and runs no config', async () => {
    const { urls, everything, file } = await imported({
      'scully.app.config.ts': `import type { ScullyConfig } from '@scullyio/scully';
        throw new Error('It ran.');
        export const config: ScullyConfig = { routes: { '/read/:id': { type: 'contentFolder', id: { folder: './texts' } } } };`,
      'texts/a.md': post('Text.', 'published: true\nslugs: [older]'),
      'texts/b.md': post('SECRET', 'published: false\nslugs: [___UNPUBLISHED___SECRET]'),
    });
    expect(urls()).toEqual(['/read/a']);
    expect(file('posts/a.md')).toContain('aliases:\n  - /read/older');
    expect(everything()).not.toContain('SECRET');
  });

  describe('a vault', () => {
    const NOTES = {
      'index.md': 'Welcome to [[Q & A]].',
      'Garden/Q & A.md': `---\ndate: 2024-01-15\naliases: [Old Name]\nmood: SECRET\n---\nSee [[Soil#Clay soil|clay]], [[Diary]] and ==this **bit**== #seeds. %%SECRET aside%%

![[Soil#Clay soil]]

![[Soil#^tip]]

![[Diary]]

![[bed.png|120]]

> [!bug] Slugs
> Everywhere.

> [!faq]- Why?
> Because.

\`[[Soil]] %%code%%\``,
      'Garden/Soil.md':
        '---\ndate: 2024-01-10\n---\n## Sand\n\nDry.\n\n## Clay soil\n\nHeavy. %%SECRET%% ![Clay](pics/clay.png)\n\n## Loam\n\nDig twice. ^tip\n',
      'Garden/pics/clay.png': PIXEL,
      'files/bed.png': PIXEL,
      'private/Diary.md': 'SECRET diary',
      'templates/Daily.md': 'SECRET template',
      'Work/Plan.md': 'SECRET plan',
      'Unfinished.md': '---\ndraft: true\n---\nSECRET draft',
    };
    const under = (folder) =>
      Object.fromEntries(Object.entries(NOTES).map(([path, text]) => [folder + path, text]));
    const CONFIG =
      'const config = { configuration: { pageTitle: "Plot", baseUrl: "plot.example.org", ignorePatterns: ["Work"] }, plugins: { filters: [Plugin.RemoveDrafts()] } }; export default config';

    describe('with the config of Quartz', () => {
      const url = '/Garden/Q--and--A';
      let result;
      beforeAll(async () => {
        result = await imported({ ...under('content/'), 'quartz.config.ts': CONFIG });
      });

      it('keeps addresses and aliases', () => {
        expect(result.urls()).toEqual(['/', url, '/Garden/Soil']);
        expect(result.file('posts/Garden/Q & A.md')).toContain('- /Old-Name');
      });

      it('embeds only what was public', () => {
        expect(result.text(url)).toMatch(
          /^See clay, Diary and this bit #seeds. Clay soil Heavy. Dig twice. Slugs Everywhere. Why\? Because. \[\[Soil]] %%code%%$/,
        );
      });

      it('converts highlights and callouts', () => {
        expect(result.html(url)).toContain('<mark>this <strong>bit</strong></mark>');
        expect(result.html(url)).toContain('alert-caution');
        expect(result.html(url)).toContain('<summary>Why?</summary>');
      });

      it('keeps links, and pictures with their widths', () => {
        expect(result.links(url)).toEqual(['/Garden/Soil#clay-soil']);
        expect(result.pictures(url)).toEqual(['/media/clay', '/media/bed']);
        expect(result.html(url)).toContain('width="120"');
      });

      it('takes tags from the text', () => {
        expect(result.meta(url).tags).toEqual(['seeds']);
      });

      it('brings over no private note', () => {
        expect(result.everything()).not.toContain('SECRET');
        expect(result.report.files.filter(({ target }) => /Diary|Daily|Plan/.test(target))).toEqual([]);
      });
    });

    it("has small letters in Quartz 5's addresses", async () => {
      const { urls } = await imported({
        'content/A Note.md': post(),
        'quartz.config.yaml': 'configuration: { pageTitle: A }',
      });
      expect(urls()).toEqual(['/a-note']);
    });

    it('publishes only the notes that say so, if any does', async () => {
      const { urls, everything } = await imported({
        ...under(''),
        '.obsidian/app.json': '{}',
        'My Note.md': '---\npublish: true\n---\n![[Plan]] a\nb',
      });
      expect(urls()).toEqual(['/My+Note']);
      expect(everything()).not.toContain('SECRET');
    });
  });

  it('HTML takes the main text of a page, and none of its frame or comments', async () => {
    const page = `<!doctype html><html lang="de"><title>Brot | Backstube</title><meta name="description" content="Ein Laib.">
      <link rel="canonical" href="https://back.example.org/2019/brot/"><body><nav><a href="/">MENU</a></nav>
      <article><h1>Brot</h1><time datetime="2019-02-03">3.2.</time><div class="entry-content"><p>Mehl <b>und</b> Wasser.</p>
      <figure><img data-src="laib.png" src="data:," alt="Laib"><figcaption>Der Laib</figcaption></figure>
      <pre><code class="language-sh">knead  --hard<br>rest</code></pre></div></article>
      <section id="comments">SECRET remark</section><footer>FOOT</footer>`;
    const { text, meta, pictures, code, everything, config } = await imported({
      '2019/brot/index.html': page,
      '2019/brot/laib.png': PIXEL,
    });
    expect(text('/2019/brot')).toMatch(/^Mehl und Wasser. Der Laib/);
    expect(meta('/2019/brot')).toEqual(
      jasmine.objectContaining({
        title: 'Brot',
        date: '2019-02-03',
        description: 'Ein Laib.',
        language: 'de',
      }),
    );
    expect(pictures('/2019/brot')).toEqual(['/2019/brot/laib.png']);
    expect(code('/2019/brot')).toEqual(['knead  --hard\nrest']);
    expect(config().site.url).toBe('https://back.example.org');
    expect(everything()).not.toMatch(/SECRET|MENU|FOOT/);
    expect(
      (await imported({ 'saved.html': page, 'other.html': page }, { path: 'saved.html' })).urls(),
    ).toEqual(['/2019/brot']);
  });

  it('a Quartz garden with no config finds a note by its name alone', async () => {
    const { urls, links } = await imported({
      'content/index.md': post('[[Deep-Note]] and [again](Deep%20Note.md)', 'publish: true'),
      'content/far/Deep Note.md': post('Text.', 'publish: true'),
      'content/Diary.md': post(),
    });
    expect(urls()).toEqual(['/', '/far/Deep-Note']);
    expect(links('/')).toEqual(['/far/Deep-Note', '/far/Deep-Note']);
  });

  it('nested front matter that is not valid finds a date and a cover', async () => {
    const { meta } = await imported({
      'src/content/a.md':
        '---\ntitle: A\nabout:\n  note: this: that\n  published: 2023-03-03\n  cover: https://pictures.example.org/1\n---\nText.',
    });
    expect(meta('/blog/a').date.slice(0, 10)).toBe('2023-03-03');
    expect(meta('/blog/a').image).toBe('https://pictures.example.org/1');
  });

  it("Hexo reads the commas of themes' tags, and leaves braces in TeX", async () => {
    const { file } = await imported({
      'source/images/a.png': PIXEL,
      'source/_posts/a.md': post('{% fi /images/a.png, wide %}\n\n$x_{{n}}$'),
    });
    expect(file('posts/a.md')).toMatch(/\(\/images\/a\.png\)[^]*x_\{\{n\}\}/);
  });
});
