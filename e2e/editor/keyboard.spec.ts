import { useBrowser, violations } from '../../testing/browser.js';
import { markdownBox, saveWithKeys, shownPage, tabTo, textIn, useDevCommand } from '../../testing/editor.js';
import { git, GIT_ENV, withRemote } from '../../testing/git.js';
import { picture, post, TestSite, until } from '../../testing/site.js';

describe('an author with only a keyboard', () => {
  const open = useBrowser();
  const serve = useDevCommand();

  for (const [screen, options] of Object.entries({
    desktop: { viewport: { width: 1280, height: 800 } },
    'phone, in the dark': { viewport: { width: 360, height: 720 }, colorScheme: 'dark' },
  })) {
    it(`goes from a new post through a picture and a restore to a push, on a ${screen}`, async () => {
      const site = new TestSite({ 'posts/old.md': post('Old.', 'tags: [Astronomy]'), 'notes.txt': 'Mine' });
      const bare = withRemote(site.root);
      site.write({ 'notes.txt': 'Not for the editor' });
      git(site.root, 'add', 'notes.txt');
      const { page, errors } = await open(`${(await serve(site, GIT_ENV)).address}_editor`, options);
      const { keyboard } = page;
      const tabToAndPress = async (role, name, key = 'Enter', direction = 'Tab') => {
        await tabTo(page, page.getByRole(role, { name, exact: true }), direction);
        await keyboard.press(key);
      };
      const allViolations = [];
      const audit = async (locator) => {
        await locator.waitFor();
        allViolations.push(...(await violations(page)));
      };

      await audit(page.getByRole('link', { name: 'A title' }));
      await tabToAndPress('button', 'New post');
      await audit(page.getByRole('dialog'));
      await keyboard.type('First light\n');
      await tabTo(page, markdownBox(page));
      // The browser starts to report file choosers only some time after the first listener is added.
      page.on('filechooser', () => undefined);
      await keyboard.type('The clouds came too.\n\n/');
      await audit(page.getByRole('option', { name: /^picture or sound/ }));
      const chooserOpened = page.waitForEvent('filechooser');
      await keyboard.press('Enter', { delay: 100 });
      const chooser = await chooserOpened;
      await chooser.setFiles({
        name: 'My Moon.PNG',
        mimeType: 'image/png',
        buffer: await picture(40, 30).png().toBuffer(),
      });
      await audit(page.getByRole('dialog', { name: 'Describe the picture' }));
      await keyboard.type('The moon [red]\n');
      await shownPage(page).locator('img[alt="The moon [red]"]').waitFor({ state: 'attached' });

      await tabToAndPress('checkbox', 'Draft', 'Space', 'Shift+Tab');
      await tabToAndPress('combobox', 'Tags', 'a', 'Shift+Tab');
      await audit(page.getByRole('option', { name: 'Astronomy' }));
      await keyboard.press('Enter');
      await saveWithKeys(page);
      const firstSave = textIn(site, 'posts/first-light.md');
      expect(firstSave).toMatch(
        /^---\ntitle: First light\ndate: [\d-]+\ndraft: false\ntags: \[Astronomy\]\n---\n\nThe clouds came too.\n\n!\[The moon \\\[red\\\]\]\(my-moon.png\)\n+$/,
      );

      await tabToAndPress('textbox', 'Markdown', 'Control+a');
      await keyboard.type('A slip.');
      await saveWithKeys(page);
      await tabToAndPress('button', 'History', 'Enter', 'Shift+Tab');
      await audit(page.locator('.diff .removed', { hasText: 'The clouds came too.' }));
      expect(await page.locator('.diff .added').allTextContents()).toContain(
        jasmine.stringContaining('A slip.'),
      );
      await tabToAndPress('button', 'Restore');
      await until(() => textIn(site, 'posts/first-light.md') === firstSave);

      await tabToAndPress('link', 'Publish', 'Enter', 'Shift+Tab');
      await audit(page.getByRole('checkbox', { name: /my-moon/ }));
      await tabToAndPress('button', 'Publish');
      await audit(page.getByText('Pushed as'));
      expect(git(bare, 'show', '--format=%s', '--name-only', 'main')).toBe(
        'Add posts/first-light.md\n\nposts/first-light.md\nposts/my-moon.png',
      );
      expect(git(bare, 'show', 'main:posts/first-light.md')).toBe(firstSave.trim());
      expect(git(site.root, 'status', '--short', '--', '.', ':!.postfold')).toBe('M  notes.txt');
      expect(allViolations).toEqual([]);
      expect(errors).toEqual([]);
      expect(await page.evaluate('document.documentElement.scrollWidth <= innerWidth')).toBeTrue();
    });
  }
});
