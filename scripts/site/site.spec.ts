import { MemorySite } from '../../testing/memory-site.js';
import { post } from '../../testing/post.js';
import { picture } from '../../testing/site.js';

const titles = (links) => links.map(({ title }) => title);

describe('a site', () => {
  describe('with both layouts of a post', () => {
    let site: MemorySite;
    let flatPost;
    let folderPost;

    beforeAll(async () => {
      const image = await picture(900, 600).jpeg().toBuffer();
      const front =
        'title: B\nauthor: Writer A\nauthor2: Writer B\nmail: a@example.com\nbio: Writes.\npublished: 2020-01-15\nlastModified: 2020-02-01\nlanguage: de\nheader: header.jpg\nkeywords: [x]\nsticky: true';
      site = await new MemorySite({
        'posts/name.md': post('x', 'published: true\nthumbnail: pic.jpg\npermalink: some-post'),
        'posts/thumbnails/pic.jpg': image,
        'posts/b/README.md': `---\n${front}\n---\nx`,
        'posts/b/header.jpg': image,
        'pages/about.md': '# About',
      }).make();
      [folderPost, flatPost] = site.json('content/posts.json');
    });

    it('has no problems', () => expect(site.problems).toEqual([]));

    it('gives a summary its keys', () =>
      expect(Object.keys(flatPost)).toEqual(['slug', 'url', 'collection', 'excerpt', 'meta', 'picture']));

    it('follows a permalink', () => expect(flatPost.url).toBe('/blog/some-post'));

    it('publishes a picture from the thumbnails folder', () =>
      expect(site.has(flatPost.meta.image.slice(1))).toBe(true));

    it('publishes a picture from beside the post', () =>
      expect(site.has(folderPost.meta.image.slice(1))).toBe(true));

    it('reads the front matter', () => {
      expect(folderPost.meta).toEqual(
        jasmine.objectContaining({
          date: '2020-01-15',
          lastModified: '2020-02-01',
          authors: ['Writer A', 'Writer B'],
          language: 'de',
          tags: ['x'],
          mail: 'a@example.com',
        }),
      );
    });

    it('makes bylines', () => {
      expect(site.entry('/blog/b').bylines[0]).toEqual({
        name: 'Writer A',
        bio: 'Writes.',
        url: '/authors/writer-a',
      });
    });

    it("lists the collection's posts", () =>
      expect(site.json('content/blog/list.json')).toEqual([folderPost, flatPost]));

    it("takes a page's title from its heading", () => expect(site.entry('/about').meta.title).toBe('About'));
  });

  it('makes URLs of names, folders and permalinks', async () => {
    const names = [
      '2020-01-02-a.MD',
      'b/b.markdown',
      '2020-01-02-c/index.md',
      'deep/er/d.md',
      'cafe\u0301 #1+50%.md',
      '_no.md',
      '.no.md',
      '_no/x.md',
    ];
    const files = Object.fromEntries(names.map((name) => [`posts/${name}`, post()]));
    const site = await new MemorySite({
      ...files,
      'posts/e.md': post('x', 'path: 2020/Whole.URL/'),
      'posts/f.md': post('x', 'url: https://example.com/x'),
    }).make();
    expect(site.urls()).toEqual([
      '/2020/Whole.URL',
      '/blog/2020-01-02-c',
      '/blog/a',
      '/blog/b',
      '/blog/café #1+50%',
      '/blog/deep/er/d',
      '/blog/f',
    ]);
  });

  it("makes URLs of a collection's pattern", async () => {
    const config = { collections: { blog: { pattern: '/:year/:month/:slug' } } };
    const site = await new MemorySite({ 'posts/a.md': post() }, config).make();
    expect(site.urls()).toEqual(['/2024/01/a']);
  });

  it('reports every clash of URLs in one run', async () => {
    const at = (url) => post('x', `permalink: ${url}`);
    const problems = await new MemorySite({
      'posts/a.md': post(),
      'posts/b.md': at('A'),
      'posts/c.md': at('/blog'),
      'posts/d.md': at('/content/x'),
    }).refusal();
    expect(problems).toMatch(
      /posts\/b\.md and posts\/a\.md both want[^]*posts\/c\.md and the list "Blog"[^]*posts\/d\.md and Postfold's own/,
    );
  });

  it('leaves no trace of a draft or a future post, unless asked', async () => {
    const site = await new MemorySite({
      'posts/a.md': post('[x](b/index.md)'),
      'posts/b/index.md': post('SECRET [f](f.txt)', 'draft: true\ntags: SECRET'),
      'posts/b/f.txt': 'SECRET',
      'posts/c.md': post('SECRET', 'date: 2999-01-01'),
    }).make('site');
    expect(site.files().filter((path) => site.text(path).includes('SECRET'))).toEqual([]);
    expect(site.problems).toEqual([jasmine.stringMatching(/a\.md:5: warning: .*a draft/)]);
    expect((await site.make('content', { drafts: true })).urls()).toEqual(['/blog/a', '/blog/b']);
    expect((await site.make('content', { future: true })).urls()).toEqual(['/blog/c', '/blog/a']);
  });

  it('can make `published: true` compulsory', async () => {
    const files = { 'posts/a.md': post(), 'posts/b.md': post('x', 'published: true') };
    const site = await new MemorySite(files, { requirePublished: true }).make();
    expect(site.urls()).toEqual(['/blog/b']);
  });

  it('pages its lists and taxonomies', async () => {
    const files = Object.fromEntries(
      ['Angular, C', 'angular, C++', 'Angular, C#'].map((tags, index) => [
        `posts/${index}.md`,
        post('x', `tags: ${tags}\nseries: One`),
      ]),
    );
    const site = await new MemorySite(files, {
      collections: { blog: { perPage: 2 } },
      taxonomies: { series: {}, tags: { perPage: 2 } },
    }).make();
    expect(
      site
        .entry('/tags')
        .terms.map(({ title, count }) => `${title} ${count}`)
        .sort(),
    ).toEqual(['Angular 3', 'C 1', 'C# 1', 'C++ 1']);
    expect(
      ['/blog', '/blog/page/2', '/tags/angular/page/2', '/series/one', '/archive/2024'].map(
        (url) => site.entry(url).items.length,
      ),
    ).toEqual([2, 1, 1, 3, 3]);
  });

  it('relates posts by tags, but not those that the text links to', async () => {
    const made = (name, day, tags, body = 'x') => [
      `posts/${name}.md`,
      post(body, `title: ${name}\ndate: 2024-01-0${day}\ntags: ${tags}`),
    ];
    const site = await new MemorySite(
      Object.fromEntries([
        made('a', 2, 'x, y', '[b](b.md)'),
        made('b', 1, 'x, y'),
        made('c', 3, 'x'),
        made('d', 4, 'x, y'),
        made('e', 5, 'z'),
      ]),
    ).make();
    const { related, links, previous, next } = site.entry('/blog/a');
    expect(titles(related)).toEqual(['d', 'c']);
    expect(titles(links)).toEqual(['b']);
    expect(titles(site.entry('/blog/b').backlinks)).toEqual(['a']);
    expect(previous.title).toBe('b');
    expect(next.title).toBe('c');
  });

  it('adds updates under their post, oldest first', async () => {
    const site = await new MemorySite({
      'posts/a.md': post('## Same'),
      'posts/a#x.md': '---\ndate: 2024-03-01\n---\nLater',
      'posts/a#2024-02-01.md': '## Same\n\nSooner',
      'posts/a#z.md': post('Never', 'draft: true'),
      'posts/a# sharp.md': post(),
    }).make();
    const { html, meta } = site.entry('/blog/a');
    expect(html).toMatch(
      /id="same"[^]*February 1, 2024[^]*id="2024-02-01-same"[^]*Sooner[^]*March 1, 2024[^]*Later<\/p>\s*<\/section>\s*$/,
    );
    expect(meta.lastModified).toBe('2024-03-01');
    expect(site.urls()).toEqual(['/blog/a', '/blog/a# sharp']);
  });

  describe('with several collections', () => {
    const config = {
      collections: {
        material: {
          dir: 'posts/material',
          order: 'sortKey',
          required: ['sortKey'],
          defaults: { tags: ['course'] },
        },
        events: { events: true },
      },
    };
    const files = {
      'posts/a.md': post('[m](material/ten.md)'),
      'posts/material/ten.md': post('x', 'title: ten\nsortKey: 10'),
      'posts/material/two.md': post('x', 'title: two\nsortKey: 2\nkeywords: own'),
      ...Object.fromEntries(
        [2001, 2002, 2998, 2999].map((year) => [
          `events/${year}.md`,
          post('x', `title: ${year}\ndate: ${year}-01-01`),
        ]),
      ),
    };

    it('orders each its own way, with its defaults and feed', async () => {
      const site = await new MemorySite(files, config).make();
      expect(site.json('content/material/list.json').map(({ url, meta }) => [url, ...meta.tags])).toEqual([
        ['/material/two', 'own'],
        ['/material/ten', 'course'],
      ]);
      expect(site.entry('/events').items.map(({ title, section }) => [title, section])).toEqual([
        ['2998', 'Upcoming'],
        ['2999', undefined],
        ['2002', 'Past'],
        ['2001', undefined],
      ]);
      expect(site.entry('/blog/a').html).toContain('href="/material/ten"');
      expect(site.text('material/feed.xml').match(/<item>/g).length).toBe(2);
    });

    it('checks required fields', async () => {
      expect(await new MemorySite({ ...files, 'posts/material/x.md': post() }, config).refusal()).toMatch(
        /x\.md:1: error: .*requires "sortKey"/,
      );
    });
  });

  describe('with several languages', () => {
    let site;
    beforeAll(async () => {
      const languages = {
        nl: {
          fallback: ['de', 'en'],
          site: { title: 'Notities', mine: { b: 2 }, strings: { search: 'Vind' } },
        },
        de: {},
      };
      const files = {
        'a.md': '',
        'a.nl.md': '',
        'b/README.md': '',
        'b/README.de.md': '',
        'c.md': 'translationKey: c',
        'nl/zee.md': 'translationKey: c',
        'd.md': '',
      };
      const posts = Object.fromEntries(
        Object.entries(files).map(([name, front]) => [`posts/${name}`, post('x', front)]),
      );
      site = await new MemorySite(posts, {
        site: { title: 'Notes', url: 'https://example.com', mine: { a: 1, b: 1 } },
        languages,
      }).make('site');
    });

    it('fills lists from fallback languages, without doubles', () => {
      expect(site.entry('/nl/blog').items.map(({ url }) => url)).toEqual([
        '/blog/d',
        '/de/blog/b',
        '/nl/blog/a',
        '/nl/blog/zee',
      ]);
      expect(site.entry('/de/blog').items.map(({ url }) => url)).toEqual(['/de/blog/b']);
      expect(site.text('nl/feed.xml').match(/<item>/g).length).toBe(2);
    });

    it('switches to the translation, else the list, and tells crawlers of translations alone', () => {
      expect(site.entry('/blog/c').alternates).toEqual({ en: '/blog/c', nl: '/nl/blog/zee', de: '/de/blog' });
      expect(site.entry('/blog/c').head.tags.flatMap(({ attributes }) => attributes.hreflang ?? [])).toEqual([
        'en',
        'nl',
        'x-default',
      ]);
      expect(site.text('sitemap.xml')).toContain('hreflang="nl" href="https://example.com/nl/blog/zee"');
    });

    it('merges settings deeply, and words dates and the interface in each language', () => {
      const [nl] = site.json('content/site.json').otherLanguages;
      expect(nl.title).toBe('Notities');
      expect(nl.custom).toEqual({ mine: { a: 1, b: 2 } });
      expect(nl.strings.search).toBe('Vind');
      expect(nl.strings.next).toBe('Volgende');
      expect(site.entry('/de/blog/b').date.label).toBe('15. Januar 2024');
    });
  });
});
