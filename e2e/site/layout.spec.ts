import { heading, preview, useBrowser } from '../../testing/browser.js';
import { picture, post, TestSite } from '../../testing/site.js';

describe('a site with trailing slashes', () => {
  const open = useBrowser();
  let server;
  beforeAll(async () => {
    const headings = Array.from(
      { length: 30 },
      (_, extra) => `## ${'m'.repeat(8)}${'i'.repeat(extra + 10)}`,
    ).join('\n\n');
    const site = new TestSite(
      {
        'posts/a.md': post(`[next](b.md#end)\n\n${headings}`, 'title: Using `map`\nheader: wide.png'),
        'posts/b.md': post('## End\n\nzebra', 'title: B'),
        'posts/wide.png': await picture(1200, 300).png().toBuffer(),
      },
      { trailingSlash: true },
    );
    server = await preview((await site.make('site')).out);
  });
  afterAll(() => server.close());

  it('keeps them in the address bar', async () => {
    const { page, errors } = await open(`${server.address}blog/a/`);
    expect(page.url()).toBe(`${server.address}blog/a/`);
    expect(await page.textContent('h1 code')).toBe('map');
    await heading(page, 'Using map');
    await page.getByRole('link', { name: 'next', exact: true }).click();
    await heading(page, 'B');
    expect(page.url()).toBe(`${server.address}blog/b/#end`);
    await page.keyboard.press('/');
    await page.getByRole('combobox').fill('zebra');
    expect(await page.getAttribute('.hits a', 'href')).toBe('/blog/b/#end');
    expect(errors).toEqual([]);
  });

  it("is not made wider by a heading's link mark", async () => {
    const { page } = await open(`${server.address}blog/a/`, { viewport: { width: 340, height: 600 } });
    await page.waitForSelector('.heading-link', { state: 'attached' });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  });

  it('shows a wide picture whole on its card', async () => {
    const { page } = await open(server.address);
    const ratios = await page.$eval('.card img', async (image) => {
      await image.decode();
      return [image.naturalWidth / image.naturalHeight, Math.round(image.clientWidth / image.clientHeight)];
    });
    expect(ratios).toEqual([4, 4]);
  });
});
