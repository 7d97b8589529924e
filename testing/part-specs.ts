import { heading } from './browser.js';

/** A prerendered counter looks the same before it is alive. */
export async function alive(page) {
  await page.waitForFunction(() => globalThis.counters > 0);
}

/**
 * Specs for any app that has the sample parts and their posts.
 * @param visit opens a post by its name, and `site` gives the built site.
 */
export function itHasLiveComponents(visit, site, { blog = 'blog', isPrerendered = true } = {}) {
  it('has live components in a post, with their inputs, children, services and entry', async () => {
    const { page, errors } = await visit('live');
    await alive(page);
    await page.getByRole('button', { name: `3 clicks on /${blog}/live` }).click();
    await page.getByRole('button', { name: '10 clicks' }).click();
    await page.getByRole('button', { name: '11 clicks' }).waitFor();
    expect(await page.locator('app-counter').allTextContents()).toEqual(
      [5, 11].map((count) => `${count} clicks on /${blog}/live`),
    );
    expect(await page.locator('.fold :is(header, strong, li), .prose code').allTextContents()).toEqual([
      'Label',
      'strong',
      'a link',
      '',
      '<app-counter />',
    ]);
    expect(await page.getAttribute('app-fold', 'class')).toBe('own given');
    await page.locator('.fold').last().dispatchEvent('click');
    await page.getByText('FOLDED text').waitFor();
    expect(
      await page.$eval('app-counter button', (button) => [
        getComputedStyle(button).outlineColor,
        getComputedStyle(button).borderTopWidth,
      ]),
    ).toEqual(['rgb(1, 2, 3)', '2px']);

    await page.getByRole('link', { name: 'a link' }).click();
    await heading(page, 'Plain');
    expect(await page.evaluate('counters')).toBe(0);
    await page.goBack();
    await page.getByRole('button', { name: '10 clicks' }).click();
    await page.getByRole('button', { name: '11 clicks' }).waitFor();
    expect(await page.evaluate('counters')).toBe(2);
    expect(await page.locator('.heading-link').count()).toBe(1);
    expect(errors).toEqual([]);
  });

  it("loads a component's code only on pages that use it", async () => {
    const { page, requests } = await visit('plain');
    await page.locator('.heading-link').first().waitFor({ state: 'attached' });
    const hasCounter = () =>
      requests
        .filter((url) => url.endsWith('.js'))
        .some(
          (url) =>
            site().text(url.split('/').at(-1)).includes('"clicks"') ||
            site().text(url.split('/').at(-1)).includes('`clicks`'),
        );
    expect(hasCounter()).toBeFalse();
    await page.locator('a[rel=next]').click();
    await alive(page);
    expect(hasCounter()).toBeTrue();
  });

  it('leaves a post readable when a component throws', async () => {
    const { page, errors } = await visit('broken');
    await alive(page);
    expect((await page.innerText('.prose')).replace(/\s+/g, ' ')).toBe(
      `Above. Its children. Below 0 clicks on /${blog}/broken`,
    );
    expect(errors).toEqual([jasmine.stringContaining('Broken on purpose')]);
  });

  it("keeps a component's children where a browser would parse its HTML into another tree", async () => {
    const { page, errors } = await visit('nested');
    await alive(page);
    expect(await page.locator('.line > p, .prose > p').allTextContents()).toEqual([
      'One',
      `Two 0 clicks on /${blog}/nested`,
      'After.',
    ]);
    expect(errors).toEqual([]);
  });

  it("shows the owner's slots, and the view that a post names as its layout", async () => {
    const { page, errors } = await visit('wide');
    await alive(page);
    await heading(page, 'Wide: Table');
    await page.getByText('Thanks for reading Table').waitFor();
    await page.locator('nav').getByRole('link', { name: 'Tags' }).click();
    await page.getByRole('link', { name: 'One' }).click();
    await page.getByText('1 on this page').waitFor();
    expect(errors).toEqual([]);
  });

  it("gives feeds a component's children, and sends no template compiler", () => {
    expect(site().text('feed.xml')).toMatch(/PROJECTED[^]*FOLDED/);
    expect(
      site()
        .files()
        .filter((path) => path.endsWith('.js') && site().text(path).includes('Unexpected closing tag')),
    ).toEqual([]);
  });

  if (!isPrerendered) return;

  it('prerenders a post whose name has spaces and other scripts', () =>
    expect(site().text(`${blog}/你好 wörld/index.html`)).toContain('0 clicks'));

  it('prerenders components, sends the body once, and comes alive with nothing moved or missing in any frame', async () => {
    const html = site().text(`${blog}/live/index.html`);
    const body = html.slice(html.indexOf('class="prose'));
    expect(body).toContain('3 clicks');
    for (const word of ['ONLY-ONCE', 'PROJECTED', 'FOLDED']) {
      const count = body.replace(/"excerpt":"[^"]*"/, '').split(word).length - 1;
      expect(count).withContext(word).toBe(1);
    }
    const { page, errors, requests } = await visit('live', async (fresh) => {
      await fresh.addInitScript(`window.frames_ = new Set();
        document.addEventListener('readystatechange', function look() {
          window.title_ ??= document.querySelector('h1');
          const boxes = [...document.querySelectorAll('app-counter button, .fold, .prose h2')].map((one) => one.getBoundingClientRect());
          if (document.styleSheets.length >= document.querySelectorAll('link[rel~=stylesheet], head > style').length) frames_.add(JSON.stringify(boxes));
          requestAnimationFrame(look);
        }, { once: true });`);
    });
    await alive(page);
    await page.evaluate('new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))');
    expect(
      await page.evaluate('[frames_.size, JSON.parse([...frames_][0]).length, title_.isConnected]'),
    ).toEqual([1, 5, true]);
    expect(errors).toEqual([]);
    expect(requests.filter((url) => url.endsWith('.json'))).toEqual([]);
  });
}
