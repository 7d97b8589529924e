import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser } from '../../testing/browser.js';
import {
  EditorClient,
  markdownBox,
  saveWithKeys,
  shownPage,
  textIn,
  typedText,
  useDevCommand,
} from '../../testing/editor.js';
import { post, TestSite, until } from '../../testing/site.js';

describe('in the editor', () => {
  const open = useBrowser();
  const serve = useDevCommand();
  const file = 'posts/a.md';
  const listPostFiles = (site) => readdirSync(join(site.root, 'posts'));
  const button = (page, name) => page.getByRole('button', { name, exact: true });

  describe('selected words', () => {
    async function edit() {
      const server = await serve(new TestSite({ [file]: post('First\n\nMy words') }));
      const { page } = await open(server.edit(file));
      await shownPage(page).waitFor();
      return page;
    }

    it('go into a block that is chosen by typing its name', async () => {
      const page = await edit();
      for (const key of ['Control+End', 'ArrowLeft', 'Shift+Home']) await markdownBox(page).press(key);
      await button(page, 'Insert a block').click();
      await page.getByRole('listbox', { name: 'Completions' }).waitFor();
      await page.keyboard.type('tix');
      await page.keyboard.press('Backspace');
      await page.keyboard.type('p');
      await page.getByRole('option', { name: /^tip/ }).click();
      expect(await typedText(page)).toBe('First\n\n:::tip\nMy words\n:::\n\n');
    });

    for (const [way, openMenu] of Object.entries({
      toolbar: (page) => button(page, 'Insert a block').click(),
      keyboard: (page) => page.keyboard.press('Control+Space'),
    })) {
      it(`go into a block from the page, by the ${way}`, async () => {
        const page = await edit();
        await button(page, 'Edit on the page').click();
        await page.getByRole('option', { name: 'My words' }).click();
        await markdownBox(page, 'This block').press('Shift+Home');
        await openMenu(page);
        await page.getByRole('option', { name: /^note/ }).click();
        expect((await typedText(page)).trim()).toBe('First\n\n:::note\nMy words\n:::');
      });
    }
  });

  describe("a deleted draft's unsaved text that is discarded", () => {
    async function discard() {
      const site = new TestSite({ [file]: post('Old', 'draft: true'), 'posts/b.md': post() });
      const server = await serve(site);
      const editor = await EditorClient.of(server.address);
      const { version } = await editor.call('open', { file });
      await editor.call('keepUnsaved', { id: '1', file, text: `${version.text}New`, base: version, time: 1 });
      await editor.call('remove', { file });
      const { page } = await open(server.edit(file));
      await button(page, 'Discard it').click();
      await button(page, 'Discard it').waitFor({ state: 'detached' });
      return { site, page };
    }

    it('leaves nothing to save', async () => {
      const { site, page } = await discard();
      await button(page, 'Save').click();
      await page.locator('.notice').waitFor();
      expect(listPostFiles(site)).toEqual(['b.md']);
    });

    it('is still a draft if new text is saved in its place', async () => {
      const { site, page } = await discard();
      await markdownBox(page).pressSequentially('Again');
      await saveWithKeys(page);
      expect(textIn(site, file)).toContain('draft: true');
    });
  });

  describe('a second click, after another row has moved under the pointer,', () => {
    const newSite = () =>
      new TestSite(
        Object.fromEntries(['a', 'b', 'c'].map((name) => [`posts/${name}.md`, post('x', `title: ${name}`)])),
      );

    /** @returns the calls that the second click made. */
    async function clickTwice(page, control) {
      const rows = page.locator('.rows li');
      await control.waitFor();
      const count = await rows.count();
      const { x, y, width, height } = await control.boundingBox();
      await page.mouse.click(x + width / 2, y + height / 2);
      await until(async () => (await rows.count()) < count);
      const calls = [];
      page.on('request', (request) => calls.push(request.url().split('/').at(-1)));
      await page.mouse.click(x + width / 2 + 2, y + height / 2);
      // Requests are reported in order, so any that the click made come before this one.
      await page.evaluate("fetch('api/site').then(() => undefined)");
      return calls;
    }

    it('bins no second post, though a click that is aimed anew does', async () => {
      const site = newSite();
      const { page } = await open(`${(await serve(site)).address}_editor`);
      const first = page.getByRole('button', { name: /^Delete/ }).first();
      expect(await clickTwice(page, first)).not.toContain('remove');
      expect(listPostFiles(site).length).toBe(2);
      await page.mouse.move(0, 0);
      await first.click();
      await until(() => listPostFiles(site).length === 1);
    });

    it('puts no second post back', async () => {
      const { address } = await serve(newSite());
      const editor = await EditorClient.of(address);
      for (const name of ['a', 'b']) await editor.call('remove', { file: `posts/${name}.md` });
      const { page } = await open(`${address}_editor/bin`);
      const first = page.getByRole('button', { name: /^Put back/ }).first();
      expect(await clickTwice(page, first)).not.toContain('putBack');
    });
  });
});
