import { heading, preview, useBrowser, violations } from '../../testing/browser.js';
import { post, TestSite } from '../../testing/site.js';

describe('a site of two collections and three languages under a base path', () => {
  const open = useBrowser();
  let site;
  let server;
  beforeAll(async () => {
    site = await new TestSite(
      {
        'posts/a.md': post('apple [m](../material/m/README.md)', 'title: Apple\ntags: fruit'),
        'posts/a.nl.md': post('appel [m](../material/m)', 'title: Appel\ntags: fruit'),
        'posts/a.ar.md': post('## أولا\n\nتفاحة\n\n## ثانيا\n\n[ب](b.md)', 'title: تفاحة\ntags: فاكهة'),
        'posts/b.md': post('x', 'title: Only English\ndate: 2023-01-01'),
        'material/m/README.md': post('[a](../../posts/a.md)', 'title: Lesson'),
        'material/m/README.nl.md': post('x', 'title: Les'),
        'pages/about.md': '# About',
      },
      {
        site: { url: 'https://example.com/base' },
        collections: { blog: { perPage: 1 }, material: { order: 'title' } },
        languages: { nl: { fallback: ['en'] }, ar: { site: { strings: { search: 'بحث' } } } },
      },
    ).make('site', { strict: true });
    server = await preview(site.out);
  });
  afterAll(() => server.close());

  it('has no link that leads to a 404, and no page that no link leads to', async () => {
    const { page, errors } = await open(server.address);
    const queue = new Set([server.address]);
    for (const address of queue) {
      expect((await page.request.get(address)).status())
        .withContext(address)
        .toBe(200);
      if (/\.(md|xml)$/.test(address)) continue;
      await page.goto(address);
      for (const href of await page.$$eval('a[href]', (links) =>
        links.map((link) => link.href.split('#')[0]),
      ))
        queue.add(href);
    }
    const pages = site
      .files()
      .filter((path) => path.endsWith('index.html'))
      .map((path) => server.address + encodeURI(path.replace(/\/?index\.html$/, '')));
    expect(pages.filter((address) => !queue.has(address) && !address.includes('/archive/'))).toEqual([]);
    expect(errors).toEqual([]);
  });

  it('switches language, direction, words and search', async () => {
    const { page, errors } = await open(`${server.address}blog/a`);
    const switchTo = async (name, title) => {
      await page.click('.languages summary');
      await page.getByRole('link', { name }).click();
      await heading(page, title);
    };
    const search = async (query, status) => {
      await page.keyboard.press('/');
      await page.getByRole('combobox').fill(query);
      await page.getByText(status, { exact: true }).waitFor();
      await page.keyboard.press('Escape');
    };
    await search('apple', '1 result');
    await switchTo('Nederlands', 'Appel');
    await search('appel', '1 resultaat');
    await search('english', 'Niets gevonden voor ‘english’.');
    expect(await page.getAttribute('.prose a', 'href')).toBe('/base/nl/material/m');
    await switchTo('العربية', 'تفاحة');
    const [brand, contents] = await Promise.all(
      ['.brand', '.contents'].map((selector) => page.locator(selector).boundingBox()),
    );
    expect(await page.getAttribute('html', 'dir')).toBe('rtl');
    expect(await page.getAttribute('html', 'lang')).toBe('ar');
    expect(brand.x).toBeGreaterThan(1000);
    expect(contents.x).toBeLessThan(100);
    expect(await violations(page)).toEqual([]);
    expect(errors).toEqual([]);
  });

  it('says in the language of the URL that a page is not found', async () => {
    const { page, errors } = await open(`${server.address}nl/nope`);
    await heading(page, 'Pagina niet gevonden');
    expect(await page.getAttribute('html', 'lang')).toBe('nl');
    expect(errors.length).toBe(1);
  });
});
