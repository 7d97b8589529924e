import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { heading, hydrated, useBrowser } from '../testing/browser.js';
import { picture, post, TestSite } from '../testing/site.js';

const text = (word, front = 'draft: true') =>
  post(`${'A line.\n\n'.repeat(80)}${word} ![p](p.png)\n\n${'A line.\n\n'.repeat(40)}`, front);

describe('postfold dev', () => {
  const open = useBrowser();
  let server;
  afterEach(() => server.stop());
  const serve = async (site) => (server = await site.start(['dev', '--port', '0'], /http:\S+(?=\n)/)).match;

  it('follows a post as it is edited, broken, mended, renamed and deleted', async () => {
    const image = (width) => picture(width, 10).png().toBuffer();
    const site = new TestSite({
      'posts/a.md': text('First'),
      'posts/p.png': await image(10),
      'secret.txt': 'x',
    });
    const address = await serve(site);
    const move = (from, to) => renameSync(join(site.root, from), join(site.root, to));
    const { page, errors } = await open(`${address}blog/a`);
    expect(await page.textContent('.badge')).toBe('Draft');
    await page.evaluate('scrollTo(0, 2000); window.samePage = true');

    site.write({ 'posts/a.md': text('Second') });
    await page.getByText('Second').waitFor();
    site.write({ 'posts/.a.md.tmp': text('Third') });
    move('posts/.a.md.tmp', 'posts/a.md');
    await page.getByText('Third').waitFor();
    move('posts/a.md', 'posts/a.md~');
    await page.waitForTimeout(40);
    site.write({ 'posts/a.md': text('Slowly') });
    await page.getByText('Slowly').waitFor();
    site.write({ 'posts/p.png': await image(30) });
    await page.waitForSelector('img[width="30"]');
    site.write({ 'postfold.config.mjs': 'export default { site: { title: "Blogged" } }' });
    await page.waitForSelector('.brand:text("Blogged")');

    for (const [file, broken, mended, shown] of [
      ['posts/a.md', text('x', 'draft: <b>'), text('Fourth'), /^posts\/a\.md:2: error: .*<b>/],
      ['postfold.config.mjs', '\nexport default {{', null, /^postfold\.config\.mjs:2: error/],
    ]) {
      site.write({ [file]: broken });
      expect(await page.textContent('[role=alert]')).toMatch(shown);
      site.write({ [file]: mended });
      await page.waitForSelector('[role=alert]', { state: 'detached' });
    }
    await page.getByText('Fourth').waitFor();
    expect(await page.evaluate('[scrollY, window.samePage]')).toEqual([2000, true]);
    expect(errors).toEqual([]);

    move('posts/a.md', 'posts/b.md');
    await page.waitForURL(`${address}blog/b`);
    await hydrated(page);
    site.write({ 'posts/b.md': null });
    await heading(page, 'Page not found');
    site.write({ 'posts/b/index.md': post('x', 'title: Back\ndate: 2999-01-01') });
    await heading(page, 'Back');
    expect(await page.textContent('.badge')).toBe('Scheduled');
    for (const path of ['secret.txt', 'posts/b/index.md', '..%2fsecret.txt'])
      expect((await page.request.get(address + path)).status()).toBe(404);
    expect(site.has('.')).toBeFalse();
  });

  it('starts on a broken config, and recovers', async () => {
    const site = new TestSite({ 'posts/a.md': post(), 'postfold.config.json': '{' });
    const { page } = await open(`${await serve(site)}blog/a`);
    expect(await page.textContent('[role=alert]')).toContain('postfold.config.json:1');
    site.write({ 'postfold.config.json': '{}' });
    await heading(page, 'A title');
  });
});
