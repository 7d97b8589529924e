import { heading, preview, useBrowser } from '../../testing/browser.js';
import { manual } from '../../testing/manual.js';
import { LONG } from '../../testing/sample-parts.js';
import { post, TestSite } from '../../testing/site.js';

/** Stands in for giscus: a frame that says which theme it has been given. */
const GISCUS = {
  '/client.js': `const { dataset } = document.currentScript;
    window.given = { ...dataset };
    document.head.append(Object.assign(document.createElement('link'), { rel: 'stylesheet', href: 'https://giscus.app/default.css' }));
    document.querySelector('.giscus').replaceChildren(Object.assign(document.createElement('iframe'), { src: 'https://giscus.app/widget?' + dataset.theme }));`,
  '/default.css': '',
  '/widget': `<body><script>document.body.append(location.search.slice(1)); onmessage = ({ data }) => (document.body.textContent = data.giscus.setConfig.theme);</script>`,
};
const TYPES = { js: 'text/javascript', css: 'text/css' };

describe("the config's head and comments, under a Content-Security-Policy", () => {
  const open = useBrowser();
  let site;
  let server;

  const visit = (path) =>
    open(server.address + path, {}, (page) =>
      page.route(/^https:/, (route) => {
        const { pathname } = new URL(route.request().url());
        const body =
          {
            ...GISCUS,
            '/count.js': 'fetch("https://stats.example.com/hit").then(() => (window.counted = true))',
          }[pathname] ?? '';
        return route.fulfill({
          body,
          contentType: TYPES[pathname.split('.')[1]] ?? 'text/html',
          headers: { 'Access-Control-Allow-Origin': '*' },
        });
      }),
    );

  beforeAll(async () => {
    const [config] = Object.values(
      manual('docs/configuration.md').examples('Analytics, other tags and comments'),
    );
    site = await new TestSite({
      'postfold.config.ts': config
        .replace(/^import .*/, 'const defineConfig = (config) => config;')
        .replace(
          'head: [',
          `csp: true, head: [{ tag: 'style', text: 'h1 { --own: 1 }' }, { tag: 'meta', attributes: { name: 'a', content: '"><b>' } },`,
        ),
      'posts/a.md': post(`[b](b.md) [here](#end)\n\n${LONG}## End`, 'title: A'),
      'posts/b.md': post('Short.', 'title: B\ncomments: false'),
      'pages/about.md': '# About',
    }).make('site');
    server = await preview(site.out);
  });
  afterAll(() => server.close());

  it('adds the tags to every page, and lets them run', async () => {
    expect(
      ['index.html', 'blog/a/index.html', '404.html'].map((path) =>
        site.text(path).includes('stats.example.com/count.js'),
      ),
    ).toEqual([true, true, true]);
    const { page, errors } = await visit('about');
    await page.waitForFunction(() => window.counted);
    expect(await page.getAttribute('meta[name=a]', 'content')).toBe('"><b>');
    expect(await page.$eval('h1', (title) => getComputedStyle(title).getPropertyValue('--own'))).toBe('1');
    expect(errors).toEqual([]);
  });

  it('tells of each page that is shown, and of no jump within one', async () => {
    const { page } = await visit('blog/a');
    await page.waitForFunction(() => window.views?.length === 1);
    await page.getByRole('link', { name: 'here' }).click();
    await page.getByRole('link', { name: 'b', exact: true }).click();
    await heading(page, 'B');
    await page.goBack();
    await page.waitForFunction(() => window.views.length === 3);
    expect(await page.evaluate('views')).toEqual([
      { href: `${server.address}blog/a`, title: 'A · Blog', first: true },
      { href: `${server.address}blog/b`, title: 'B · Blog', first: false },
      { href: `${server.address}blog/a#end`, title: 'A · Blog', first: false },
    ]);
  });

  it('loads the comments when the reader gets there, and has them follow the theme', async () => {
    const { page, errors, requests } = await visit('blog/a');
    await page.waitForFunction(() => window.counted && window.views);
    expect(requests.filter((url) => url.includes('giscus'))).toEqual([]);
    await page.locator('pf-comments').scrollIntoViewIfNeeded();
    const frame = page.frameLocator('pf-comments iframe');
    await frame.getByText('preferred_color_scheme').waitFor();
    expect(await page.evaluate('given')).toEqual(
      jasmine.objectContaining({
        repo: 'you/blog',
        repoId: 'R_1',
        categoryId: 'DIC_1',
        mapping: 'pathname',
        lang: 'en',
      }),
    );
    for (const theme of ['light', 'dark']) {
      await page.locator('button.theme').dispatchEvent('click');
      await frame.getByText(theme, { exact: true }).waitFor();
    }
    expect(errors).toEqual([]);
  });

  it('has no comments on a page, or on a post that turns them off', () =>
    expect(
      ['blog/a', 'blog/b', 'about'].map((url) => site.text(`${url}/index.html`).includes('<pf-comments')),
    ).toEqual([true, false, false]));

  it('refuses code that would end its own tag', async () =>
    expect(
      await new TestSite(
        { 'posts/a.md': post() },
        { head: [{ tag: 'script', text: '"</script>"' }] },
      ).refusal(),
    ).toMatch(/^postfold\.config\.json:\d+: error: "head\.0\.text"/));
});
