import { textIn, useDevCommand } from '../../testing/editor.js';
import { useFirefox } from '../../testing/firefox.js';
import { post, TestSite, until } from '../../testing/site.js';

describe('the editor in Firefox', () => {
  const open = useFirefox();
  const serve = useDevCommand();

  it('shows typing on the page, finds its blocks and saves', async () => {
    const site = new TestSite({ 'posts/a.md': post('One') });
    const { page } = await open((await serve(site)).edit('posts/a.md'));
    await page.locator('[aria-label=Markdown]').click();
    await page.keyboard.type('Two');
    await page.locator('.page-bar button').click();
    await page.waitForSelector('.blocks [role=option][aria-label$=Two]');
    await page.keyboard.down('Control');
    await page.keyboard.press('s');
    await until(() => textIn(site, 'posts/a.md').includes('Two'));
    expect(textIn(site, 'posts/a.md')).toBe(`${post('One')}Two`);
  });
});
