import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { POSTFOLD_ROOT } from '../../scripts/disk/installation.js';
import { preview, useBrowser, violations } from '../../testing/browser.js';
import { TestSite } from '../../testing/site.js';

describe('the sample blog', () => {
  const open = useBrowser();
  let site;
  let server;
  let paths;
  beforeAll(async () => {
    site = new TestSite();
    await site.make('site', {
      root: POSTFOLD_ROOT,
      out: site.out,
      cache: join(site.root, 'cache'),
      strict: true,
    });
    server = await preview(site.out);
    paths = [
      '',
      'blog',
      'tags',
      'tags/markdown',
      'about',
      'blocks',
      'nope',
      ...site.urls().map((url) => url.slice(1)),
    ];
  });
  afterAll(() => server.close());

  for (const colorScheme of ['light', 'dark']) {
    it(`passes axe in the ${colorScheme} theme`, async () => {
      for (const path of paths) {
        const { page } = await open(server.address + path, { colorScheme });
        expect(await violations(page))
          .withContext(path)
          .toEqual([]);
        if (path === '') {
          await page.keyboard.press('/');
          await page.getByRole('combobox').fill('post');
          await page.waitForSelector('.hits a');
          expect(await violations(page))
            .withContext('search')
            .toEqual([]);
        }
        await page.close();
      }
    });
  }

  it('fits 320 pixels, logs no error and asks no other host', async () => {
    for (const path of paths) {
      const { page, errors, requests } = await open(server.address + path, {
        viewport: { width: 320, height: 600 },
      });
      const strangers = requests.filter(
        (url) => !url.startsWith(server.address) || url.endsWith('posts.json'),
      );
      expect(await page.evaluate('document.documentElement.scrollWidth <= 320'))
        .withContext(path)
        .toBe(true);
      expect(path === 'nope' ? [] : errors)
        .withContext(path)
        .toEqual([]);
      expect(strangers).withContext(path).toEqual([]);
      await page.close();
    }
  });

  it('loads at most 95 kB of JavaScript and 12 kB of CSS for a post', async () => {
    const { requests } = await open(`${server.address}blog/welcome`);
    const gzipped = (ending) =>
      requests
        .filter((url) => url.endsWith(ending))
        .reduce((sum, url) => sum + gzipSync(site.bytes(new URL(url).pathname)).length, 0);
    expect(gzipped('.js')).toBeGreaterThan(50_000);
    expect(gzipped('.js')).toBeLessThanOrEqual(95_000);
    expect(gzipped('.css')).toBeLessThanOrEqual(12_000);
  });
});
