import { readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser, violations } from '../../testing/browser.js';
import {
  EditorClient,
  markdownBox,
  saveWithKeys,
  shownPage,
  showsText,
  textIn,
  typeAt,
  useDevCommand,
} from '../../testing/editor.js';
import { post, TestSite, until } from '../../testing/site.js';

describe('the editor loses no word', () => {
  const open = useBrowser();
  const serve = useDevCommand();
  const file = 'posts/a.md';
  const listPostFiles = (site) => readdirSync(join(site.root, 'posts'));
  const diskFaultEnv = (site) => ({
    NODE_OPTIONS: `--import ${new URL('../../testing/disk-faults.js', import.meta.url)}`,
    FAULT_FILE: join(site.root, '.fault'),
  });

  async function edit(createEnv = undefined) {
    const site = new TestSite({ [file]: post('One\n\nTwo') });
    const server = await serve(site, createEnv?.(site));
    const { page } = await open(server.edit(file));
    await shownPage(page).waitFor();
    const newTab = async () => {
      const tab = await page.context().newPage();
      await tab.goto(server.edit(file));
      await markdownBox(tab).waitFor();
      return tab;
    };
    return { site, server, page, newTab };
  }

  it('in a reload, a closed tab, or another browser', async () => {
    const { site, server, page, newTab } = await edit();
    await typeAt(page, 0, ' reloaded');
    await page.reload();
    await page.getByText('Your unsaved text').waitFor();
    await typeAt(page, 2, ' closed');
    await page.close();
    const tab = await newTab();
    await showsText(tab, 'One reloaded\n\nTwo closed\n');
    const editor = await EditorClient.of(server.address);
    await until(async () => (await editor.call('unsaved')).some(({ text }) => text.includes('closed')));
    await tab.context().close();

    const { page: other } = await open(`${server.address}_editor`);
    await other.locator('.badge:text("unsaved")').waitFor();
    await other.getByRole('link', { name: 'A title' }).click();
    await showsText(other, 'One reloaded\n\nTwo closed\n');
    await other.getByRole('button', { name: 'Discard it' }).click();
    await until(async () => (await editor.call('unsaved')).length === 0);
    expect(textIn(site, file)).toBe(post('One\n\nTwo'));
  });

  it('of two tabs that are both closed', async () => {
    const { page, newTab } = await edit();
    await typeAt(page, 0, ' first');
    const second = await newTab();
    await typeAt(second, 0, ' second');
    for (const tab of [second, page]) await tab.close();
    const third = await newTab();
    await showsText(third, 'One second\n\nTwo\n');
    await third.getByRole('button', { name: 'Compare' }).click();
    expect(await third.textContent('.diff .removed')).toContain('One first');
  });

  it('while the server is stopped, in the text or the form', async () => {
    const { site, server, page, newTab } = await edit();
    await server.stop();
    await page.getByText('Go on writing').waitFor();
    await typeAt(page, 0, ' offline');
    await page.getByLabel('Title').fill('Offline');
    await page.keyboard.press('Control+s');
    await page.getByText('Not saved').waitFor();
    await page.close();
    await serve(site.write({ [file]: post('One\n\nTwo meanwhile') }), {}, server.port);
    const tab = await newTab();
    await shownPage(tab).getByText('One offline').waitFor();
    await saveWithKeys(tab);
    expect(textIn(site, file)).toBe(post('One offline\n\nTwo meanwhile', 'title: Offline'));
  });

  it('to a server that is killed at any step of a save', async () => {
    const { site, server, page } = await edit(diskFaultEnv);
    await typeAt(page, 0, ' first');
    await saveWithKeys(page);
    let running = server;
    let saved = 'One first';
    const wasReplaced = [];
    // The server is killed halfway through a write, and before and after it renames the new text and the kept version.
    for (const step of [0, 1, 2, 4, 5]) {
      await typeAt(page, 0, ` ${step}`);
      const typed = await page.locator('.cm-line').first().textContent();
      site.write({ '.fault': String(step) });
      await page.keyboard.press('Control+s');
      await until(() => running.child.signalCode === 'SIGKILL');
      expect([saved, typed].map((line) => post(`${line}\n\nTwo`))).toContain(textIn(site, file));
      wasReplaced.push(textIn(site, file).includes(typed));
      running = await serve(site.write({ '.fault': null }), diskFaultEnv(site), server.port);
      await shownPage(page).getByText(typed).waitFor();
      await page.keyboard.press('Control+s');
      await page.locator('.save-state:text-is("Saved")').waitFor();
      saved = typed;
      expect(textIn(site, file)).toEqual(post(`${saved}\n\nTwo`));
      expect(listPostFiles(site)).toEqual(['a.md']);
    }
    expect(wasReplaced).toEqual([false, false, false, false, true]);
  });

  it('to a full disk', async () => {
    const { site, page } = await edit(diskFaultEnv);
    site.write({ '.fault': 'full' });
    await typeAt(page, 0, ' more');
    await page.keyboard.press('Control+s');
    await page.getByRole('alert').getByText('Not saved, but your text is kept. The disk is full.').waitFor();
    expect(textIn(site, file)).toEqual(post('One\n\nTwo'));
    expect(listPostFiles(site)).toEqual(['a.md']);
    await page.reload();
    await showsText(page, 'One more\n\nTwo\n');
    site.write({ '.fault': null });
    await saveWithKeys(page);
    expect(textIn(site, file)).toBe(post('One more\n\nTwo'));
  });

  for (const where of ['on disk', 'in another tab']) {
    it(`to a change ${where}: it is taken over, merged, or kept as a copy`, async () => {
      const { site, page, newTab } = await edit();
      const tab = where === 'on disk' ? undefined : await newTab();
      const change = async (body) => {
        if (!tab) {
          site.write({ [file]: post(body) });
          return;
        }
        await markdownBox(tab).press('Control+a');
        await tab.keyboard.insertText(`${body}\n`);
        await saveWithKeys(tab);
      };
      await change('One\n\nTheirs');
      await showsText(page, 'One\n\nTheirs\n');
      await page.locator('.save-state:text-is("Saved")').waitFor();

      await typeAt(page, 0, ' mine');
      await change('One\n\nTheirs again');
      await showsText(page, 'One mine\n\nTheirs again\n');

      await change('One secret\n\nTheirs again');
      await page.getByText('in the same lines as here').waitFor();
      await saveWithKeys(page);
      const dialog = page.getByRole('dialog', { name: 'Two versions' });
      await dialog.waitFor();
      expect(await dialog.locator('.diff .changed').allTextContents()).toEqual(['secret', 'mine']);
      expect(await violations(page)).toEqual([]);
      const copy = listPostFiles(site).find((name) => /^a~conflict-\w+\.md$/.test(name));
      expect(textIn(site, file)).toEqual(post('One mine\n\nTheirs again'));
      expect(textIn(site, `posts/${copy}`)).toEqual(post('One secret\n\nTheirs again'));
      await tab?.getByText(`kept as posts/${copy}`).waitFor();
      await dialog.getByRole('button', { name: 'Move the other to the bin' }).click();
      await page.getByText('Another version').waitFor({ state: 'detached' });
      expect(listPostFiles(site)).toEqual(['a.md']);
    });
  }

  it('to a file that is taken away', async () => {
    const { site, page } = await edit();
    await typeAt(page, 0, ' mine');
    renameSync(join(site.root, file), join(site.root, 'posts/b.md'));
    await page.getByText('deleted or moved').waitFor();
    await saveWithKeys(page);
    expect(textIn(site, file)).toBe(post('One mine\n\nTwo'));
  });
});
