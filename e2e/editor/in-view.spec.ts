import { useBrowser } from '../../testing/browser.js';
import { markdownBox, shownPage, typedText, useDevCommand } from '../../testing/editor.js';
import { GIT_ENV, withRemote } from '../../testing/git.js';
import { post, TestSite, until } from '../../testing/site.js';

describe('the editor brings into view', () => {
  const open = useBrowser();
  const serve = useDevCommand();
  const isInView = (locator) =>
    locator.evaluate((element) => {
      const { left, top, width } = element.getBoundingClientRect();
      return element.contains(document.elementFromPoint(left + width / 2, top + 5));
    });

  it("Publish's refusal above a long list, and focuses it", async () => {
    const site = new TestSite({ '.gitignore': '.postfold', 'posts/a.md': post() });
    withRemote(site.root);
    for (let count = 0; count < 40; count++) site.write({ [`posts/new-${count}.md`]: post() });
    const { page } = await open(`${(await serve(site, GIT_ENV)).address}_editor/publish`);
    for (const [width, text, refusal] of [
      [1280, post('x', 'draft: maybe'), 'The check failed'],
      [360, post('<<<<<<< HEAD\nOurs\n=======\nTheirs\n>>>>>>> other'), 'conflict'],
    ]) {
      await page.setViewportSize({ width, height: 640 });
      site.write({ 'posts/new-0.md': text });
      await page.getByRole('button', { name: 'Publish' }).click();
      const banner = page.getByRole('alert').filter({ hasText: refusal });
      await banner.waitFor();
      await until(() => isInView(banner));
      expect(await banner.evaluate((element) => element === document.activeElement)).toBeTrue();
    }
  });

  describe('the menu of "Insert a block"', () => {
    async function edit(body) {
      const server = await serve(new TestSite({ 'posts/a.md': post(body), 'posts/b.md': post() }));
      const { page } = await open(server.edit('posts/a.md'));
      await shownPage(page).waitFor();
      return page;
    }

    async function openMenu(page) {
      await page.getByRole('button', { name: 'Insert a block' }).click();
      await page.getByRole('option', { name: /^picture or sound/ }).waitFor();
    }

    it('when the caret is scrolled away', async () => {
      const page = await edit('Line\n\n'.repeat(200));
      await markdownBox(page).press('Control+Home');
      await page.locator('.text-scroller').evaluate((scroller) => scroller.scrollTo(0, 3000));
      await openMenu(page);
      await expectAsync(
        until(() => isInView(page.getByRole('listbox', { name: 'Completions' }))),
      ).toBeResolved();
    });

    for (const line of ['See [[b]] it', 'See [b](b.md) it', 'See `code` it', 'See [[b title']) {
      it(`when the caret is inside ${line}, which stays whole`, async () => {
        const page = await edit(line);
        for (const key of ['Control+Home', 'End', ...Array(5).fill('ArrowLeft')])
          await markdownBox(page).press(key);
        await openMenu(page);
        await page.keyboard.type('rule');
        await page.getByRole('option', { name: /^rule/ }).click();
        expect((await typedText(page)).trim()).toBe(`${line}\n\n***`);
      });
    }
  });
});
