import { preview } from '../../testing/browser.js';
import { heading, hydrated, useFirefox } from '../../testing/firefox.js';
import { picture, post, TestSite, until } from '../../testing/site.js';

const LONG = 'A line of text.\n\n'.repeat(80);

for (const slash of ['', '/'])
  describe(`a reader in Firefox, under a base path and a CSP, ${slash ? 'with' : 'without'} trailingSlash`, () => {
    const open = useFirefox();
    let server;
    let at;
    beforeAll(async () => {
      const site = await new TestSite(
        {
          'posts/a.md': post(
            `[here](#end) ![p](p.png)\n\n## Start\n\n${LONG}## End\n\n[deep](b.md#far)\n\n${LONG}`,
            'title: A\ndescription: About a',
          ),
          'posts/b.md': post(`${LONG}## Far\n\nA zebra.\n\n${LONG}`, 'title: B'),
          'posts/p.png': await picture(600, 300).png().toBuffer(),
        },
        { site: { url: 'https://example.com/base' }, csp: true, trailingSlash: Boolean(slash) },
      ).make('site');
      server = await preview(site.out);
      at = (path) => server.address + path;
    });
    afterAll(() => server.close());
    const isAtTop = (page, id) =>
      page.waitForFunction(
        (name) => Math.abs(document.getElementById(name)?.getBoundingClientRect().top - 24) < 5,
        {},
        id,
      );
    const address = (page) => page.evaluate('location.href');
    const linkToA = `main a[href="/base/blog/a${slash}"]`;

    it('gets a prerendered list, which is hydrated and neither fetched again nor replaced', async () => {
      const watch = () =>
        new MutationObserver((records) => {
          window.lost ||= records.some(({ removedNodes }) =>
            [...removedNodes].some((node) => node.nodeType === 1),
          );
        }).observe(document, { childList: true, subtree: true });
      const { page, errors, requests } = await open(at(''), (fresh) => fresh.evaluateOnNewDocument(watch));
      expect(await (await fetch(at(''))).text()).toMatch(/ ngh=.*About a/s);
      expect(await page.$eval('main', ({ textContent }) => textContent)).toContain('About a');
      expect(requests).toContain(jasmine.stringMatching(/main-\w+\.js$/));
      expect(requests.filter((url) => url.endsWith('.json') || !url.startsWith(at('')))).toEqual([]);
      expect(await page.evaluate('window.lost')).toBe(false);
      expect(errors).toEqual([]);
    });

    it('goes to a post and Back without a page load', async () => {
      const { page, errors } = await open(at(''));
      await page.evaluate('window.isFirstLoad = true');
      await page.click(linkToA);
      await heading(page, 'A');
      await page.waitForFunction(() => document.querySelector('.prose img').naturalWidth > 0);
      expect(await address(page)).toEqual(at(`blog/a${slash}`));
      expect(await page.title()).toBe('A · Blog');
      await page.evaluate('history.back()');
      await page.waitForSelector(linkToA);
      await page.waitForFunction(() => !document.querySelector('.prose img'));
      expect(await address(page)).toEqual(at(''));
      expect(await page.evaluate('window.isFirstLoad')).toBe(true);
      expect(errors).toEqual([]);
    });

    it('is scrolled to anchors, and Back to where they were', async () => {
      const { page, errors } = await open(at(`blog/a${slash}`));
      await page.click('.prose a::-p-text(here)');
      await isAtTop(page, 'end');
      const position = await page.evaluate('scrollY');
      await page.click('.prose a::-p-text(deep)');
      await isAtTop(page, 'far');
      expect(await address(page)).toBe(at(`blog/b${slash}#far`));
      await page.evaluate('history.back()');
      await heading(page, 'A');
      await page.waitForFunction((y) => Math.abs(scrollY - y) < 2, {}, position);
      expect(position > 1000).toBe(true);
      expect(await address(page)).toEqual(at(`blog/a${slash}#end`));
      expect(errors).toEqual([]);
    });

    it('is scrolled to the anchor of the address that they open', async () => {
      const { page, errors } = await open(at(`blog/b${slash}#far`));
      await isAtTop(page, 'far');
      expect(errors).toEqual([]);
    });

    it('changes the theme, which is kept', async () => {
      const { page, errors } = await open(at(''));
      const background = () =>
        page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
      const seen = [await background()];
      await page.click('.theme');
      await page.click('.theme');
      seen.push(await background());
      await page.reload();
      await hydrated(page);
      seen.push(await background());
      expect(seen).toEqual(['rgb(253, 252, 249)', 'rgb(22, 21, 20)', 'rgb(22, 21, 20)']);
      expect(errors).toEqual([]);
    });

    it('searches by keyboard, and opens a hit at its section', async () => {
      const { page, errors } = await open(at(''));
      await page.keyboard.press('/');
      await page.waitForSelector('dialog[open] input:focus');
      await page.keyboard.type('zebra');
      await page.waitForSelector('.hits mark::-p-text(zebra)');
      expect(await page.$$eval('.hits strong', (all) => all.map(({ textContent }) => textContent))).toEqual([
        'B',
      ]);
      await page.keyboard.press('Enter');
      await isAtTop(page, 'far');
      expect(await address(page)).toEqual(at(`blog/b${slash}#far`));
      expect(await page.$('dialog[open]')).toBe(null);
      expect(errors).toEqual([]);
    });

    it('has errors noticed, so that the specs above mean it when they see none', async () => {
      const { page, errors } = await open(at(''));
      await page.evaluate(() => {
        console.error('logged');
        document.head.append(Object.assign(document.createElement('script'), { text: '1' }));
        return fetch('none.json').then(() => undefined);
      });
      await until(() => errors.length >= 3);
      expect(errors).toEqual(
        jasmine.arrayContaining(['logged', 'script-src-elem inline', `404 ${at('none.json')}`]),
      );
    });
  });
