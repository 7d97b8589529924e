import { setPassword } from '../../scripts/editor/access/password.js';
import { heading, useBrowser } from '../../testing/browser.js';
import { markdownBox, shownPage, showsText, typeAt, useDevCommand } from '../../testing/editor.js';
import { post, TestSite } from '../../testing/site.js';

const PASSWORD = 'folded paper crane';

describe('logging out of the editor', () => {
  const open = useBrowser();
  const serve = useDevCommand();
  const logOut = (page) => page.getByRole('button', { name: 'Log out' }).click();
  const waitForPasswordForm = (page) => page.getByLabel('Password').waitFor();

  async function logIn(page) {
    await page.getByLabel('Password').fill(PASSWORD);
    await page.keyboard.press('Enter');
  }

  /** Reads a draft, and goes on to the editor by its Edit link. */
  async function editDraft() {
    const site = new TestSite({ 'posts/a.md': post('Secret', 'draft: true') });
    await setPassword(site.root, PASSWORD);
    const server = await serve(site);
    const { page } = await open(`${server.address}blog/a`);
    await logIn(page);
    await heading(page, 'A title');
    await page.getByRole('link', { name: 'Edit', exact: true }).click();
    await shownPage(page).waitFor();
    const newTab = async (address) => {
      const tab = await page.context().newPage();
      await tab.goto(address);
      await tab.getByText('Secret').waitFor();
      return tab;
    };
    return { server, page, newTab };
  }

  it('leaves no draft behind Back, or in another tab', async () => {
    const { server, page, newTab } = await editDraft();
    const reading = await newTab(`${server.address}blog/a`);
    const writing = await newTab(server.edit('posts/a.md'));
    await logOut(page);
    await waitForPasswordForm(page);
    await page.goBack();
    for (const tab of [page, reading, writing]) {
      await waitForPasswordForm(tab);
      expect(await tab.content()).not.toContain('Secret');
    }
  });

  it('blanks a page as it enters the back/forward cache', async () => {
    const { server, page, newTab } = await editDraft();
    for (const tab of [page, await newTab(`${server.address}blog/a`)]) {
      await tab.evaluate("dispatchEvent(new PageTransitionEvent('pagehide', { persisted: true }))");
      expect(await tab.locator('body').isVisible()).toBeFalse();
      await tab.evaluate("dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true }))");
      await tab.getByText('Secret').waitFor();
    }
  });

  it('moves unsaved text from the browser to the server', async () => {
    const { page } = await editDraft();
    await typeAt(page, 0, ' unsaved');
    await logOut(page);
    await waitForPasswordForm(page);
    expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain('Secret');
    await logIn(page);
    await markdownBox(page).waitFor();
    await showsText(page, 'Secret unsaved\n');
  });

  it('hides, and does not drop, text that neither the browser nor the server could keep', async () => {
    const { page } = await editDraft();
    await page.route('**/api/keepUnsaved', (route) => route.abort());
    await page.evaluate("Storage.prototype.setItem = () => { throw new Error('Full'); }; undefined");
    await typeAt(page, 0, ' unsaved');
    await logOut(page);
    await markdownBox(page).waitFor({ state: 'hidden' });
    const opened = page.context().waitForEvent('page');
    await page.getByRole('link', { name: 'Log in' }).click();
    await logIn(await opened);
    await markdownBox(page).waitFor();
    expect(await markdownBox(page).textContent()).toBe('Secret unsaved');
  });

  it('says so when it fails', async () => {
    const { page } = await editDraft();
    await page.route('**/api/logOut', (route) => route.abort());
    await logOut(page);
    expect(await page.getByRole('alert').textContent()).toContain('You are still logged in');
  });
});
