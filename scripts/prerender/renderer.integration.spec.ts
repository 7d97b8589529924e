import { picture, post, TestSite } from '../../testing/site.js';
import { resolveSettings } from '../pipeline/options.js';
import { withSession } from '../pipeline/session.js';
import { LiveReader } from '../serve/live-site.js';

const FRONTS = [
  'tags: [a, "b & c"]',
  'description: "</script> <b> $&"\nimage: p.png',
  'authors: [Ann, Bo]\nsticky: true',
  'hidden: true',
  'language: ar',
  'lastmod: 2024-03-01',
  'slug: "é (1);x"',
  'comments: false',
];
const BODIES = ['', '## One\n\n### Two\n\n## `Three`', '[a](0.md) [b](1.md)'];

describe('an app that renders page after page', () => {
  for (const [name, config] of Object.entries({
    'with the usual config': {},
    'under a base path, with a policy and comments': {
      site: { url: 'https://example.com/né', author: 'Ann', logo: 'posts/p.png', footer: 'End' },
      authors: { Ann: { bio: 'Writes.' } },
      trailingSlash: true,
      csp: true,
      comments: { giscus: { repo: 'a/b', repoId: 'R', categoryId: 'C' } },
    },
  })) {
    it(`gives the bytes of a fresh one, ${name}`, async () => {
      const posts = Array.from({ length: 48 }, (_, index) => [
        `posts/${index >> 1}${index % 2 ? '.he' : ''}.md`,
        post(
          BODIES[index % 3],
          `title: Post \`${index}\`\n${FRONTS[(index >> 1) % 8].replace(/x"$/, `${index}"`)}`,
        ),
      ]);
      const files = {
        ...Object.fromEntries(posts),
        'pages/about.md': '# About',
        'posts/p.png': await picture(9, 9).png().toBuffer(),
      };
      const whole = {
        ...config,
        search: false,
        languages: { he: { fallback: ['en'] } },
        collections: { blog: { perPage: 4 } },
      };
      const built = await new TestSite(files, whole).make('site');
      const pages = built.files().filter((path) => path.endsWith('.html'));
      expect(pages.length).toBeGreaterThan(70);
      // A page that is asked for alone gets an app of its own.
      await withSession(resolveSettings({ root: new TestSite(files, whole).root }), async (session) => {
        const { map } = await new LiveReader(session).read([]);
        for (const path of pages)
          expect(await (await map.get(path)).make(map.site))
            .withContext(path)
            .toBe(built.text(path));
      });
    });
  }
});
