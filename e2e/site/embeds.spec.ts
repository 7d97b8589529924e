import { preview, useBrowser } from '../../testing/browser.js';
import { LONG } from '../../testing/sample-parts.js';
import { post, TestSite } from '../../testing/site.js';

/** Stands in for giscus, which takes its token out of the address and wipes the history's state. */
const CLIENT = `const address = new URL(location.href);
  window.given = { ...document.currentScript.dataset, token: address.searchParams.get('giscus') };
  address.searchParams.delete('giscus');
  if (given.token) history.replaceState(undefined, '', address);`;
const RECORDER =
  "addEventListener('postfold-navigation', (event) => (window.views ??= []).push(event.detail.href))";

describe("another host's part of a page", () => {
  const open = useBrowser();
  let server;

  const visit = async (path, { isBlocked = false } = {}) => {
    const { page } = await open(server.address + path, {}, async (page) => {
      page.setDefaultTimeout(30_000);
      await page.route(/^https:/, (route) =>
        isBlocked
          ? route.abort()
          : route.fulfill({
              body: CLIENT,
              contentType: 'text/javascript',
              headers: { 'Access-Control-Allow-Origin': '*' },
            }),
      );
    });
    return page;
  };

  beforeAll(async () => {
    const site = new TestSite(
      {
        'posts/a.md': post(`${LONG}${LONG}`),
        'posts/v1.md': post('Short.', 'permalink: /angular-21.1\ndate: 2020-01-01'),
        'posts/v2.md': post('Short.', 'permalink: /angular-21.2\ndate: 2021-01-01'),
        'pages/list.md': ':::youtube https://www.youtube.com/embed/videoseries?list=PLabcdefghijklmnop',
        'pages/film.md': ':::vimeo https://vimeo.com/2/ab12#t=1m30s',
      },
      {
        head: [{ tag: 'script', text: RECORDER }],
        comments: { giscus: { repo: 'a/b', repoId: 'R', categoryId: 'C' } },
      },
    );
    server = await preview((await site.make('site')).out);
  });
  afterAll(() => server.close());

  describe('after signing in to giscus', () => {
    const SIGNED_IN = 'blog/a?from=mail&giscus=TOKEN';

    it('loads giscus at once, with the token there to take', async () => {
      const page = await visit(SIGNED_IN);
      await page.waitForFunction(() => window.given);
      expect(await page.evaluate('given.token')).toBe('TOKEN');
    });

    it('tells of the page once, with no token', async () => {
      const page = await visit(SIGNED_IN);
      await page.waitForFunction(() => window.views);
      expect(await page.evaluate('views')).toEqual([`${server.address}blog/a?from=mail`]);
    });

    for (const isBlocked of [false, true])
      it(`leaves the token nowhere${isBlocked ? ', even if giscus is blocked' : ''}`, async () => {
        const page = await visit(SIGNED_IN, { isBlocked });
        // The reader is taken back to the comments last of all.
        await page.waitForFunction(() => scrollY > 0);
        expect(page.url()).toBe(`${server.address}blog/a?from=mail`);
        expect(await page.content()).not.toContain('TOKEN');
        expect(await page.evaluate('JSON.stringify([history.state, sessionStorage, views])')).not.toContain(
          'TOKEN',
        );
        expect(await page.evaluate('views.length')).toBe(1);
      });
  });

  it("gives giscus a term where the path would find another post's discussion", async () => {
    const page = await visit('angular-21.2');
    await page.locator('pf-comments').scrollIntoViewIfNeeded();
    await page.waitForFunction(() => window.given);
    expect(await page.evaluate('given')).toEqual(
      jasmine.objectContaining({ mapping: 'specific', term: '/angular-21.2' }),
    );
  });

  const played = async (path) => {
    const page = await visit(path, { isBlocked: true });
    await page.click('.box a');
    return page.locator('iframe');
  };

  it('plays a playlist', async () =>
    expect(await (await played('list')).getAttribute('src')).toContain(
      '/embed/videoseries?list=PLabcdefghijklmnop&',
    ));

  it('tells YouTube which site it is on', async () =>
    expect(await (await played('list')).getAttribute('referrerpolicy')).toBe(
      'strict-origin-when-cross-origin',
    ));

  it('starts a video from Vimeo at its time', async () =>
    expect(await (await played('film')).getAttribute('src')).toMatch(/\/video\/2\?.*&h=ab12#t=90s$/));
});
