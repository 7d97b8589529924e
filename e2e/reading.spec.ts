import { heading, hydrated, preview, useBrowser } from '../testing/browser.js';
import { picture, post, TestSite } from '../testing/site.js';

const LONG = 'A line of text.\n\n'.repeat(80);
const ODD = '</script><img src=x onerror=alert(1)> $& "a" <!--postfold body-->';

describe('a reader of a site under a base path and a CSP', () => {
  const open = useBrowser();
  let server;
  let at;
  beforeAll(async () => {
    const links =
      '[`code`](b.md) [deep](b.md#far) [![pic](p.png)](b.md) [file](f.txt) [old](/old) [gone](/gone) [here](#end) [odd](<c (1) 50%25.md>)';
    const site = await new TestSite(
      {
        'posts/a.md': post(
          `${links}\n\nUNIQUE $& words\n\n## Start\n\n${LONG}[bottom](b.md)\n\n## End\n\n\`\`\`js\nlet a;\n\`\`\`\n\n![big](p.png)\n\n${LONG}`,
          'title: A\ndescription: About a\ndate: 2024-01-15T23:30:00-08:00',
        ),
        'posts/b.md': post(
          `${LONG}## Far\n\nzebra &lt;b&gt; & c \`&lt;i&gt;\` &amp;amp;\n\n${LONG}\n\n:::youtube aaaaaaaaaaa`,
          'title: B\naliases: /old',
        ),
        'posts/c (1) 50%.md': post(
          'x',
          `title: ${JSON.stringify(ODD)}\ntags: [${JSON.stringify(ODD)}]\nauthor: ${JSON.stringify(ODD)}`,
        ),
        'posts/p.png': await picture(600, 300).png().toBuffer(),
        'posts/f.txt': 'A file',
      },
      { site: { url: 'https://example.com/base' }, csp: true },
    ).make('site');
    server = await preview(site.out);
    at = (path) => server.address + path;
  });
  afterAll(() => server.close());
  const json = (requests) =>
    requests.filter((url) => url.endsWith('.json')).map((url) => new URL(url).pathname);
  const isAtTop = (page, id) =>
    page.waitForFunction(
      (name) => Math.abs(document.getElementById(name)?.getBoundingClientRect().top - 24) < 5,
      id,
    );

  it('reads it all without JavaScript', async () => {
    const { page, response } = await open(at('blog/a'), { javaScriptEnabled: false });
    expect((await response.text()).match(/UNIQUE \$&amp; words/g).length).toBe(1);
    await page.getByRole('link', { name: 'code' }).click();
    await heading(page, 'B');
  });

  it('gets a body that is neither fetched again nor replaced, with or without a slash', async () => {
    for (const path of ['blog/a', 'blog/a/', 'blog/a/index.html']) {
      const watch = () =>
        new MutationObserver(
          (records) =>
            (window.lost ||= records.some(({ removedNodes }) =>
              [...removedNodes].some((node) => node.nodeType === 1),
            )),
        ).observe(document, { childList: true, subtree: true });
      const { page, errors, requests } = await open(at(path), { timezoneId: 'Pacific/Auckland' }, (fresh) =>
        fresh.addInitScript(watch),
      );
      await page.waitForSelector('.copy');
      expect(await page.evaluate('window.lost')).toBe(false);
      expect(json(requests)).toEqual([]);
      expect(errors).toEqual([]);
      expect(await page.textContent('.facts time')).toBe('January 15, 2024');
    }
  });

  it('follows links through the router with one fetch, and the head and focus follow', async () => {
    for (const inside of ['a code', 'a img']) {
      const { page, errors, requests } = await open(at('blog/a'));
      requests.length = 0;
      await page.click(`.prose ${inside}`);
      await heading(page, 'B');
      await page.waitForFunction(
        () => document.querySelector('pf-root > [aria-live]').textContent === 'B · Blog',
      );
      expect(requests.filter((url) => !url.includes('/media/'))).toEqual([at('content/blog/b/entry.json')]);
      expect(errors).toEqual([]);
      expect(
        await page.evaluate(() => [
          document.activeElement.tagName,
          ...[...document.querySelectorAll('[rel=canonical]')].map(({ href }) => href),
        ]),
      ).toEqual(['MAIN', 'https://example.com/base/blog/b']);
      expect(await page.textContent('.prose')).not.toContain('UNIQUE');
    }
  });

  it('leaves modified clicks and files to the browser', async () => {
    const { page } = await open(at('blog/a'));
    await Promise.all([
      page.context().waitForEvent('page'),
      page.click('.prose a code', { modifiers: ['ControlOrMeta'] }),
    ]);
    expect(page.url()).toBe(at('blog/a'));
    await page.getByRole('link', { name: 'file' }).click();
    await page.getByText('A file').waitFor();
  });

  it('is scrolled to anchors, and back to where they were', async () => {
    const { page } = await open(at('blog/b#far'));
    await isAtTop(page, 'far');
    await page.goto(at('blog/a'));
    await hydrated(page);
    await page.getByRole('link', { name: 'here' }).click();
    await isAtTop(page, 'end');
    await page.waitForSelector('.contents [aria-current]:text("End")');
    await page.getByRole('link', { name: 'bottom' }).scrollIntoViewIfNeeded();
    const position = await page.evaluate('scrollY');
    await page.getByRole('link', { name: 'bottom' }).click();
    await page.waitForFunction(() => document.title.startsWith('B ·') && scrollY === 0);
    await page.goBack();
    await page.waitForFunction((y) => scrollY === y, position);
    await page.getByRole('link', { name: 'deep' }).click();
    await isAtTop(page, 'far');
    expect(position).toBeGreaterThan(1000);
  });

  it('gets each position back where one URL is in the history twice', async () => {
    const { page } = await open(at('blog/a'));
    await page.evaluate('scrollTo(0, 700)');
    for (const [link, title] of [
      ['.prose a code', 'B'],
      ['.neighbours a[href$="/a"]', 'A'],
    ]) {
      await page.$eval(link, (element) => element.click());
      await heading(page, title);
    }
    await page.evaluate('history.go(-2)');
    await page.waitForFunction(() => scrollY === 700);
    expect(await page.title()).toBe('A · Blog');
  });

  it('goes back to the first page with no network', async () => {
    const { page, errors } = await open(at('blog/a'));
    const state = () =>
      page.evaluate(() => [
        document.title,
        document.querySelector('[rel=canonical]').href,
        document.querySelector('.prose').innerHTML,
      ]);
    await page.waitForSelector('.copy', { state: 'attached' });
    const before = await state();
    await page.getByRole('link', { name: 'code' }).click();
    await heading(page, 'B');
    await page.context().setOffline(true);
    await page.goBack();
    await heading(page, 'A');
    await page.waitForSelector('.copy', { state: 'attached' });
    expect(await state()).toEqual(before);
    expect(errors.filter((line) => !line.includes('ERR_INTERNET'))).toEqual([]);
  });

  it('keeps the page when the search is opened offline', async () => {
    const { page } = await open(at('blog/a'));
    await page.context().setOffline(true);
    await page.keyboard.press('/');
    await page.getByText('Check your connection').waitFor();
    expect(await page.textContent('h1')).toBe('A');
  });

  it('can type a search and press Enter before the hits are there, and gets none for nonsense', async () => {
    const { page } = await open(at('blog/a'));
    await page.keyboard.type('/zebra');
    await page.getByRole('combobox').press('Enter');
    await heading(page, 'B');
    await page.keyboard.press('/');
    await page.getByRole('combobox').fill('ofxyzzy');
    await page.getByText('Nothing found').waitFor();
    expect(page.url()).toBe(at('blog/b#far'));
  });

  it('sees a 404 at the URL they asked for', async () => {
    const { page, response } = await open(at('no/such(page)?a=1'));
    await heading(page, 'Page not found');
    expect(response.status()).toBe(404);
    expect(decodeURI(page.url())).toEqual(at('no/such(page)?a=1'));
  });

  it('follows a dead link to the 404 page, and an old URL to its post', async () => {
    for (const [name, title, path] of [
      ['gone', 'Page not found', 'gone'],
      ['old', 'B', 'blog/b'],
    ]) {
      const { page } = await open(at('blog/a'));
      await page.getByRole('link', { name, exact: true }).click();
      await heading(page, title);
      expect(page.url()).toBe(at(path));
    }
  });

  it('is offered another try when a fetch fails', async () => {
    const { page } = await open(at('blog/a'));
    await page.route('**/entry.json', (route) => route.fulfill({ status: 503 }));
    await page.getByRole('link', { name: 'deep' }).click();
    await heading(page, 'This page did not load');
    await page.unroute('**/entry.json');
    await page.getByRole('button', { name: 'Try again' }).click();
    await isAtTop(page, 'far');
    expect(page.url()).toBe(at('blog/b#far'));
  });

  it('gets the URL afresh, once, after a newer format or a lost chunk', async () => {
    const { page, requests } = await open(at('blog/a'));
    await page.route('**/entry.json', (route) => route.fulfill({ json: { formatVersion: 99 } }));
    await page.click('.prose a code');
    await heading(page, 'B');
    await hydrated(page);
    const loaded = new Set(requests);
    await page.route(
      (url) => url.pathname.includes('chunk-') && !loaded.has(url.href),
      (route) => route.fulfill({ status: 404 }),
    );
    await page.evaluate('sessionStorage.clear()');
    await Promise.all([page.waitForEvent('load'), page.keyboard.press('/')]);
    await hydrated(page);
    await Promise.all([page.waitForEvent('console'), page.keyboard.press('/')]);
    expect(requests.filter((url) => url === at('blog/b')).length).toBe(2);
  });

  it('has a page fetched as they point at it, unless they save data', async () => {
    for (const saveData of [false, true]) {
      const { page, requests } = await open(at('blog/a'), {}, (fresh) =>
        fresh.addInitScript((value) => Object.defineProperty(navigator, 'connection', { value }), {
          saveData,
        }),
      );
      await page.hover('.prose a code');
      await page.evaluate(() => fetch('robots.txt'));
      expect(json(requests)).toEqual(saveData ? [] : ['/base/content/blog/b/entry.json']);
    }
  });

  it('sees odd titles as text, and opens odd URLs', async () => {
    const { page, errors } = await open(at('blog/a'));
    await page.getByRole('link', { name: 'odd' }).click();
    await heading(page, ODD);
    await page.reload();
    await hydrated(page);
    const data = JSON.parse(await page.textContent('script[type="application/ld+json"]'));
    expect(await page.title()).toBe(`${ODD} · Blog`);
    expect(data.headline).toEqual(ODD);
    expect(await page.textContent('.prose')).toBe('x\n');
    expect(await page.locator('img').count()).toBe(0);
    expect(errors).toEqual([]);
  });

  it('searches by keyboard, with nothing loaded before', async () => {
    const { page, errors, requests } = await open(at(''));
    expect(requests.filter((url) => url.includes('pagefind'))).toEqual([]);
    await page.keyboard.press('Control+k');
    await page.getByRole('combobox').fill('zebra');
    expect(await page.textContent('.hits mark')).toBe('zebra');
    expect(await page.textContent('.hits')).toContain('<b> & c &lt;i&gt; &amp;');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('Enter');
    await isAtTop(page, 'far');
    expect(page.url()).toEqual(at('blog/b#far'));
    expect(await page.isVisible('dialog')).toBe(false);
    expect(errors).toEqual([]);
  });

  it('keeps their theme from the first paint', async () => {
    const { page } = await open(at(''));
    const background = () => page.evaluate(() => getComputedStyle(document.documentElement).backgroundColor);
    const light = await background();
    await page.click('.theme', { clickCount: 2 });
    await page.route('**/*.js', (route) => route.abort());
    await page.reload();
    expect(light).toBe('rgb(253, 252, 249)');
    expect(await background()).toBe('rgb(22, 21, 20)');
  });

  it('skips to the content with the first key', async () => {
    const { page } = await open(at('blog/a'));
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    expect(await page.evaluate('document.activeElement.id')).toBe('pf-main');
  });

  it('copies code', async () => {
    const { page } = await open(at('blog/a'), { permissions: ['clipboard-read', 'clipboard-write'] });
    await page.getByRole('button', { name: 'Copy' }).click();
    expect(await page.evaluate('navigator.clipboard.readText()')).toBe('let a;');
  });

  it('zooms a picture, and closes it with Escape', async () => {
    const { page } = await open(at('blog/a'));
    await page.getByRole('button', { name: 'Enlarge' }).press('Enter');
    await page.getByRole('button', { name: 'Zoom' }).click();
    expect((await page.locator('.viewer img').boundingBox()).width).toBe(1200);
    await page.keyboard.press('Escape');
    await page.locator('.viewer').waitFor({ state: 'hidden' });
  });

  it('sends nothing to YouTube until they start the video', async () => {
    const { page, requests } = await open(at('blog/a'));
    await page.click('.prose a code');
    await page.waitForSelector('a.youtube');
    expect(requests.filter((url) => !url.startsWith(server.address))).toEqual([]);
    await page.click('a.youtube');
    expect(await page.getAttribute('iframe', 'src')).toContain('youtube-nocookie.com/embed/aaaaaaaaaaa');
  });
});
