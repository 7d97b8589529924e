import { post, TestSite, until } from '../../testing/site.js';

const everything = (site) =>
  site
    .files()
    .map((path) => `${path} ${site.text(path)}`)
    .join('\n');
const siteOf = (fronts, files = {}, config = undefined) =>
  new TestSite(
    {
      ...Object.fromEntries(fronts.map((front, index) => [`posts/p${index}.md`, post('SECRET', front)])),
      'posts/open.md': post(),
      ...files,
    },
    config,
  );

describe('a post that another tool protected', () => {
  const fronts = [
    'password: hunter2',
    'Password: 1234',
    'post_password: hunter2',
    'private: true',
    'protected: yes',
    'encrypt: hunter2',
    'encrypt: { password: hunter2 }',
    'params: { password: hunter2 }',
    'visibility: members',
    'visibility: paid',
    'status: protected',
    'post_status: pending',
    'public: false',
    'isPublished: false',
    'dg-publish: false',
    'access: { site.login: true }',
  ];

  it('is left out, with a warning at its key', async () => {
    const site = await siteOf(fronts).make();
    expect(everything(site)).not.toMatch(/SECRET|hunter2/);
    expect(site.problems.filter((line) => /^posts\/p\d+\.md:2: warning: .* left out/.test(line)).length).toBe(
      fronts.length,
    );
  });

  it('keeps its password out of a build with drafts', async () => {
    const site = await siteOf(fronts).make('content', { drafts: true });
    expect(site.entry('/blog/p0').unpublished).toBe('draft');
    expect(/hunter2/.test(everything(site))).toBe(false);
  });

  it('is published where those keys say that it is public, and needs no warning as a draft', async () => {
    const open = [
      'password: ""',
      'password:',
      'private: false',
      'visibility: public',
      'post_status: publish',
      'audience: members',
    ];
    const site = await siteOf([...open, 'password: x\ndraft: true']).make();
    expect(site.urls().length).toEqual(open.length + 1);
    expect(site.problems).toEqual([]);
  });
});

describe('a post with an expiry date', () => {
  it('is left out once that day has passed, or if it can not be read', async () => {
    const today = new Date(Date.now() + 60_000).toISOString().slice(0, 10);
    const site = await siteOf(
      [
        'expiryDate: 2020-01-01',
        'unpublishdate: 2020-01-01T10:00:00Z',
        'expires: soon',
        `expiryDate: ${today}`,
        'expiryDate: 0001-01-01',
      ],
      { 'posts/open.md': post('[a](p0.md)') },
    ).make();
    expect(site.urls().sort()).toEqual(['/blog/open', '/blog/p3', '/blog/p4']);
    expect(site.problems).toEqual([
      jasmine.stringMatching(/^posts\/open.md:5: .* past its expiry date/),
      jasmine.stringMatching(/^posts\/p2.md:2: warning: "soon" in "expires" .* left out/),
    ]);
  });

  it('leaves a site in which nothing else has changed', async () => {
    const moment = Date.now() + 3_600_000;
    const site = await siteOf([`expiryDate: ${new Date(moment).toISOString()}`]).make();
    await until(async () => (await site.attempt()).written === 0);
    expect(site.urls()).toContain('/blog/p0');
    spyOn(Date, 'now').and.returnValue(moment + 1000);
    expect(everything(await site.make())).not.toContain('SECRET');
  });
});

describe("a section's own file", () => {
  const urlsWith = async (files, config = undefined) =>
    (
      await new TestSite(
        {
          'posts/open.md': post(),
          'posts/s/a.md': post(),
          'posts/s/deep/b.md': post(),
          'posts/s/own.md': post('x', 'draft: false'),
          ...files,
        },
        config,
      ).make()
    )
      .urls()
      .map((url) => url.replace('/blog/', ''))
      .sort();

  for (const [name, files, urls] of [
    ['a cascade', { 'posts/s/_index.md': '---\ncascade: { draft: true }\n---' }, ['open', 's/own']],
    ['a cascade above the collection', { '_index.md': '---\ncascade: { draft: true }\n---' }, ['s/own']],
    ['a draft section', { 'posts/s/_index.md': '+++\ndraft = true\n+++' }, ['open']],
    ['a protected section', { 'posts/s/_index.md': '---\npassword: x\n---' }, ['open']],
    [
      'a cascade that renders nothing',
      { 'posts/s/_index.md': '+++\n[cascade.build]\nrender = "never"\n+++' },
      ['open'],
    ],
    [
      'a list of cascades with targets',
      {
        'posts/_index.md':
          '---\ncascade:\n- { draft: true, _target: { path: /blog/s/deep/** } }\n- { draft: true, target: { kind: section } }\n---',
      },
      ['open', 's/a', 's/own'],
    ],
    [
      'the nearer of two cascades',
      {
        'posts/s/_index.md': '---\ncascade: { draft: true }\n---',
        'posts/s/deep/_index.md': '---\ncascade: { draft: false }\n---',
      },
      ['open', 's/deep/b', 's/own'],
    ],
    ["Eleventy's data for a folder", { 'posts/s/s.json': '{ "draft": true }' }, ['open', 's/own']],
    [
      'a section with no page',
      { 'posts/s/_index.md': '+++\nrender = false\n+++' },
      ['open', 's/a', 's/deep/b', 's/own'],
    ],
  ])
    it(`decides by ${name}`, async () => expect(await urlsWith(files)).toEqual(urls));

  it('holds for its language alone', async () => {
    const files = { 'posts/s/_index.nl.md': '---\ndraft: true\n---', 'posts/s/a.nl.md': post() };
    expect(await urlsWith(files, { languages: { nl: {} } })).toEqual(['open', 's/a', 's/deep/b', 's/own']);
  });

  it('is followed by a rebuild, and stops one if it can not be read', async () => {
    const site = await siteOf([], {
      'posts/s/a.md': post('SECRET'),
      'posts/s/_index.md': 'A section',
    }).make();
    await site.write({ 'posts/s/_index.md': '---\ndraft: true\n---' }).make();
    expect(everything(site)).not.toContain('SECRET');
    expect(await site.write({ 'posts/s/_index.md': '---\ncascade: { draft: true\n---' }).refusal()).toContain(
      'posts/s/_index.md:2: error',
    );
  });
});

describe("a collection's defaults", () => {
  it("give way to a post's own value under any name", async () => {
    const defaults = {
      date: '2020-01-01',
      published: '2020-01-01',
      updated: '2020-02-02',
      permalink: '/usual',
      hidden: false,
    };
    const late = ['pubDatetime', 'publishDate', 'publishAt', 'created', 'published'].map((key) => [
      `posts/${key}.md`,
      `---\n${key}: 2099-05-05\nurl: /${key}\n---\nSECRET`,
    ]);
    const site = await new TestSite(
      { ...Object.fromEntries(late), 'posts/a.md': post('x', 'url: /own\nlast_modified_at: 2024-03-03') },
      { collections: { blog: { defaults } } },
    ).make();
    expect(site.urls()).toEqual(['/own']);
    expect(site.entry('/own').meta.lastModified).toBe('2024-03-03');
  });

  it('are not needed for a second date to hold a post back', async () => {
    expect(
      (
        await siteOf(['pubDatetime: 2099-05-05', 'publishDate: 2099-05-05\npublished: 2020-01-01']).make()
      ).urls(),
    ).toEqual(['/blog/open']);
  });
});

describe('files among the posts', () => {
  it("are read under Markdown's other endings, and any other document is reported unless it is used", async () => {
    const site = await new TestSite({
      ...Object.fromEntries(
        [
          'a.mkd',
          'b.mdown',
          'c.MKDN',
          'd.mdx',
          'e.html',
          'f.adoc',
          'linked.html',
          'shown.txt',
          'later.rst',
          'p.mdwn',
        ].map((name) => [`posts/${name}`, post()]),
      ),
      'posts/p.md': post('[l](linked.html)\n\n```txt include="shown.txt"\n```'),
      'posts/draft.md': post('[l](later.rst)', 'draft: true'),
    }).make();
    expect(site.urls().sort()).toEqual(['/blog/a', '/blog/b', '/blog/c', '/blog/p']);
    expect(site.problems.map((line) => line.split(':')[0])).toEqual([
      'posts/d.mdx',
      'posts/e.html',
      'posts/f.adoc',
      'posts/p.mdwn',
    ]);
  });

  it('are not published through a link if they say that they are drafts', async () => {
    const site = await siteOf([], {
      'posts/open.md': post('[a](a.mdx)'),
      'posts/a.mdx': post('SECRET', 'draft: true'),
    }).make();
    expect(everything(site)).not.toContain('SECRET');
    expect(site.problems).toEqual([jasmine.stringContaining('posts/a.mdx keeps it from the public')]);
  });
});
