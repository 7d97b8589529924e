import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../../scripts/disk/installation.js';
import { listFiles } from '../../scripts/disk/list-files.js';
import { heading, preview, useBrowser, violations } from '../../testing/browser.js';
import { picture, post, TestSite } from '../../testing/site.js';

const TABS = ':::tabs\n### npm\nWith npm.\n### Yarn\nWith Yarn.\n### pnpm\nWith pnpm.\n:::';

describe('blocks in a browser', () => {
  const open = useBrowser();
  let site;
  let server;
  const at = (path) => server.match + path;
  beforeAll(async () => {
    const ofSample = listFiles(join(POSTFOLD_ROOT, 'posts')).filter((path) =>
      /^(?:pictures|thumbnails)\/.*(?<!md)$/.test(path),
    );
    const blocks = readFileSync(join(POSTFOLD_ROOT, 'pages/blocks.md'), 'utf8');
    site = new TestSite(
      {
        ...Object.fromEntries(
          ofSample.map((path) => [`posts/${path}`, readFileSync(join(POSTFOLD_ROOT, 'posts', path))]),
        ),
        'pages/blocks.ar.md': blocks,
        'pages/contact.md': post(':::contact'),
        'posts/a.md': post(`${TABS}\n\n${TABS}\n\n[Next](b.md)`),
        'posts/b.md': post(`${TABS}\n\n:::vimeo 123\n\n![One](1.png "First")\n\n![Two](2.png)`, 'title: B'),
        'posts/1.png': await picture(300, 200).png().toBuffer(),
        'posts/2.png': await picture(300, 200, '#33c').png().toBuffer(),
      },
      {
        languages: { ar: {} },
        csp: true,
        search: false,
        images: { widths: [400] },
        contact: { endpoint: '/write' },
      },
    );
    await site.make('site');
    server = await site.start(['preview', '--port', '0'], /http\S+(?=\n)/);
  });
  afterAll(() => server.stop());

  it('fit 320 pixels from right to left, under a policy, with scripts or without', async () => {
    for (const javaScriptEnabled of [true, false]) {
      const { page, errors, requests } = await open(at('ar/blocks'), {
        javaScriptEnabled,
        colorScheme: 'dark',
        viewport: { width: 320, height: 600 },
      });
      const shown = (selector) => page.locator(selector).first().isVisible();
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
      expect(errors).toEqual([]);
      expect(requests.filter((url) => !url.startsWith(server.match))).toEqual([]);
      expect(await shown('.picture .light')).toBe(false);
      expect(await shown('.picture .dark')).toBe(true);
      expect(await shown('.tab:last-child .code-box')).toEqual(!javaScriptEnabled);
    }
  });

  it('have tabs with the usual keys, whose choice holds across the site', async () => {
    const { page } = await open(at('blog/a'));
    const chosen = () => page.getByRole('tab', { selected: true }).allTextContents();
    await page.getByRole('tab').first().focus();
    for (const [key, name] of [
      ['ArrowLeft', 'pnpm'],
      ['Home', 'npm'],
      ['End', 'pnpm'],
      ['ArrowRight', 'npm'],
      ['ArrowRight', 'Yarn'],
    ]) {
      await page.keyboard.press(key);
      expect(await chosen()).toEqual([name, name]);
    }
    expect(await page.getByText('With Yarn.').first().isVisible()).toBe(true);
    expect(await page.getByText('With npm.').first().isVisible()).toBe(false);
    await page.goto(at('blog/b'));
    await page.getByRole('tablist').waitFor();
    expect(await chosen()).toEqual(['Yarn']);
  });

  it('have a player only after a click', async () => {
    const { page } = await open(at('blog/b'));
    await page.getByRole('link', { name: 'Play this from Vimeo' }).click();
    expect(await page.locator('iframe').getAttribute('src')).toContain('https://player.vimeo.com/video/123?');
  });

  it('have a picture viewer that goes on by key and by swipe', async () => {
    const { page } = await open(at('blog/b'), { hasTouch: true });
    await page.locator('.zoomable').first().click();
    const caption = () => page.locator('.viewer > p').textContent();
    expect(await caption()).toBe('1/2 · First');
    await page.keyboard.press('ArrowRight');
    expect(await caption()).toBe('2/2');
    expect(await page.locator('.viewer img').getAttribute('alt')).toBe('Two');
    const touch = await page.context().newCDPSession(page);
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: 600, y: 300 }] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: 400, y: 300 }] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await page.getByText('1/2 · First').waitFor();
  });

  it('send a message with scripts and without, which "postfold messages" shows and deletes', async () => {
    for (const javaScriptEnabled of [true, false]) {
      const { page } = await open(at('contact'), { javaScriptEnabled });
      const text = `<b>Scripts</b>: ${javaScriptEnabled}\nSchöne Grüße`;
      await page.getByLabel('Your name').fill('A Visitor');
      await page.getByLabel('Your email address').fill('visitor@example.org');
      await page.getByLabel('Message').fill(text);
      if (javaScriptEnabled) {
        await page.waitForFunction(() => document.querySelector('form').onsubmit);
        await page.route('**/write', (route) => route.abort(), { times: 1 });
        await page.getByRole('button', { name: 'Send' }).click();
        await page.getByRole('status').getByText('was not sent').waitFor();
        expect(await page.getByLabel('Message').inputValue()).toBe(text);
      }
      await page.getByRole('button', { name: 'Send' }).click();
      await page.getByText('Your message was sent.').filter({ visible: true }).waitFor();
      expect(page.url()).toBe(at(javaScriptEnabled ? 'contact' : 'contact#message-sent'));
    }
    const { stdout } = await site.cli(['messages']);
    const [first, second] = stdout.match(/^\S+/gm);
    expect(stdout).toMatch(/Scripts<\/b>: true/);
    expect(stdout).toMatch(/Scripts<\/b>: false/);
    expect((await site.cli(['messages', 'show', first])).stdout).toMatch(
      /From: A Visitor <visitor@example.org>[^]*Page: \/contact[^]*> Schöne Grüße/,
    );
    expect((await site.cli(['messages', 'delete', '../postfold.config'])).stderr).toContain(
      'No message has the id',
    );
    await site.cli(['messages', 'delete', first]);
    expect(JSON.parse((await site.cli(['messages', '--json'])).stdout).map(({ id }) => id)).toEqual([second]);
    expect((await fetch(at(`.postfold-messages/${second}.json`))).status).toBe(404);
  });
});

describe('a site from a template', () => {
  const open = useBrowser();

  for (const [template, title, path] of [
    ['blog', 'Field Notes', 'blog/the-coast-path-walking'],
    ['company', 'Your plants, alive when you get back', 'prices'],
    ['portfolio', 'I make patterns for walls, paper and screens', 'contact'],
  ])
    it(`builds with no warning and passes axe: ${template}`, async () => {
      const site = new TestSite();
      await site.cli(['init', '.', '--template', template]);
      const server = await preview((await site.make('site', { strict: true })).out);
      try {
        for (const [address, colorScheme] of [
          ['', 'light'],
          [path, 'dark'],
          ['no/such/page', 'light'],
        ]) {
          const { page, response } = await open(server.address + address, {
            colorScheme,
            viewport: { width: 320, height: 600 },
          });
          if (address !== path) await heading(page, address ? 'Nothing here' : title);
          expect(response.status()).toEqual(address.startsWith('no/') ? 404 : 200);
          expect(await violations(page)).toEqual([]);
          expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
        }
        expect(site.text('sitemap.xml')).not.toContain('404');
      } finally {
        await server.close();
      }
    });
});
