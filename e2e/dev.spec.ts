import { renameSync } from 'node:fs';
import { join } from 'node:path';
import { heading, hydrated, useBrowser } from '../testing/browser.js';
import { picture, post, TestSite, until } from '../testing/site.js';

const text = (word, front = 'draft: true') =>
  post(`${'A line.\n\n'.repeat(80)}${word} ![p](p.png)\n\n${'A line.\n\n'.repeat(40)}`, front);

const image = (width) => picture(width, 10).png().toBuffer();
const startDev = (site) => site.start(['dev', '--port', '0'], /http:\S+(?=\n)/);

describe('postfold dev', () => {
  const open = useBrowser();
  let site;
  let server;
  const move = (from, to) => renameSync(join(site.root, from), join(site.root, to));

  beforeAll(async () => {
    site = new TestSite({ 'posts/first.md': post(), 'posts/p.png': await image(10), 'secret.txt': 'x' });
    server = await startDev(site);
  });
  afterAll(() => server.stop());

  /** Each spec has a post of its own, open and scrolled down. */
  async function openNewPost(name) {
    site.write({ [`posts/${name}.md`]: text('First') });
    const address = `${server.match}blog/${name}`;
    await until(async () => (await fetch(address)).ok);
    const opened = await open(address);
    await opened.page.evaluate('scrollTo(0, 2000); window.samePage = true');
    return opened;
  }

  async function expectUndisturbed({ page, errors }) {
    expect(await page.evaluate('window.samePage'))
      .withContext('it was not reloaded')
      .toBe(true);
    expect(await page.evaluate('scrollY'))
      .withContext('its scroll position')
      .toBe(2000);
    expect(errors).toEqual([]);
  }

  it('shows a draft, with a badge', async () => {
    const { page } = await openNewPost('draft');
    expect(await page.textContent('.badge')).toBe('Draft');
  });

  it('follows a save in place', async () => {
    const opened = await openNewPost('saved');
    site.write({ 'posts/saved.md': text('Second') });
    await opened.page.getByText('Second').waitFor();
    await expectUndisturbed(opened);
  });

  it('follows a save through a temporary file', async () => {
    const opened = await openNewPost('atomic');
    site.write({ 'posts/.atomic.md.tmp': text('Second') });
    move('posts/.atomic.md.tmp', 'posts/atomic.md');
    await opened.page.getByText('Second').waitFor();
    await expectUndisturbed(opened);
  });

  it('follows a save during which the file is gone for a moment', async () => {
    const opened = await openNewPost('slow');
    move('posts/slow.md', 'posts/slow.md~');
    // The pause is the input here: some text editors take this long between the two steps.
    await opened.page.waitForTimeout(40);
    site.write({ 'posts/slow.md': text('Second') });
    await opened.page.getByText('Second').waitFor();
    await expectUndisturbed(opened);
  });

  it('follows a picture that is replaced', async () => {
    const opened = await openNewPost('pictured');
    site.write({ 'posts/p.png': await image(30) });
    await opened.page.waitForSelector('img[width="30"]');
    await expectUndisturbed(opened);
  });

  it('follows the config, and shows a mistake in it until that is mended', async () => {
    const opened = await openNewPost('configured');
    const { page } = opened;
    site.write({ 'postfold.config.mjs': 'export default { site: { title: "Blogged" } }' });
    await page.waitForSelector('.brand:text("Blogged")');
    site.write({ 'postfold.config.mjs': '\nexport default {{' });
    expect(await page.textContent('[role=alert]')).toMatch(/^postfold\.config\.mjs:2: error/);
    site.write({ 'postfold.config.mjs': null });
    await page.waitForSelector('[role=alert]', { state: 'detached' });
    await expectUndisturbed(opened);
  });

  it('shows a mistake in a post, as text, until that is mended', async () => {
    const opened = await openNewPost('broken');
    const { page } = opened;
    site.write({ 'posts/broken.md': text('x', 'draft: <b>') });
    expect(await page.textContent('[role=alert]')).toMatch(/^posts\/broken\.md:2: error: .*<b>/);
    site.write({ 'posts/broken.md': text('Mended') });
    await page.waitForSelector('[role=alert]', { state: 'detached' });
    await page.getByText('Mended').waitFor();
    await expectUndisturbed(opened);
  });

  it('goes to the new address of a post that is renamed', async () => {
    const { page } = await openNewPost('old-name');
    move('posts/old-name.md', 'posts/new-name.md');
    await page.waitForURL(`${server.match}blog/new-name`);
    await hydrated(page);
    expect(await page.textContent('h1')).toBe('A title');
  });

  it('shows that a post is deleted, and the scheduled post that then takes its address', async () => {
    const { page } = await openNewPost('deleted');
    site.write({ 'posts/deleted.md': null });
    await heading(page, 'Page not found');
    site.write({ 'posts/deleted/index.md': post('x', 'title: Back\ndate: 2999-01-01') });
    await heading(page, 'Back');
    expect(await page.textContent('.badge')).toBe('Scheduled');
  });

  for (const path of ['secret.txt', 'posts/first.md', '..%2fsecret.txt']) {
    it(`does not serve ${path}`, async () => {
      expect((await fetch(server.match + path)).status).toBe(404);
    });
  }

  it('writes no output folder', async () => {
    await openNewPost('in-memory');
    expect(site.has('.')).toBeFalse();
  });

  it('starts on a broken config, and recovers', async () => {
    const broken = new TestSite({ 'posts/a.md': post(), 'postfold.config.json': '{' });
    const { match, stop } = await startDev(broken);
    try {
      const { page } = await open(`${match}blog/a`);
      expect(await page.textContent('[role=alert]')).toContain('postfold.config.json:1');
      broken.write({ 'postfold.config.json': '{}' });
      await heading(page, 'A title');
    } finally {
      await stop();
    }
  });
});
