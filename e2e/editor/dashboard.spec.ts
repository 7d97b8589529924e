import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser, violations } from '../../testing/browser.js';
import { markdownBox, saveWithKeys, textIn, typeAt, useDevCommand } from '../../testing/editor.js';
import { post, TestSite, until } from '../../testing/site.js';

describe("the editor's dashboard", () => {
  const open = useBrowser();
  const serve = useDevCommand();

  async function openDashboard() {
    const site = new TestSite(
      {
        ...Object.fromEntries(
          Array.from({ length: 70 }, (_, index) => [
            `posts/n${index}.md`,
            post('x', `title: Note ${index}\ndate: 2020-01-01`),
          ]),
        ),
        'posts/a.md': post('A needle.', 'title: Café <b>'),
        'posts/b.md': post('[a](a.md) [x](nope.md)', 'title: Links\ndraft: true'),
        'events/c.md': post('x', 'title: Fair'),
      },
      { languages: { de: {} }, collections: { events: { events: true } } },
    );
    const server = await serve(site);
    const { page, errors } = await open(`${server.address}_editor`);
    const waitForTitles = (...titles) =>
      until(async () => String(await page.locator('.rows .title').allTextContents()) === String(titles));
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    const backToDashboard = () => page.getByRole('link', { name: 'Posts', exact: true }).click();
    const find = async (words, title) => {
      await page.getByLabel('Search').fill(words);
      await waitForTitles(title);
    };
    // A refusal is shown in the editor, and the browser logs its status too.
    const unexpectedErrors = () => errors.filter((error) => !error.includes('422'));
    return { site, server, page, waitForTitles, press, backToDashboard, find, unexpectedErrors };
  }

  it('lists more posts on request, and filters them', async () => {
    const { page, waitForTitles, press, unexpectedErrors } = await openDashboard();
    await press('Show more');
    await until(async () => (await page.locator('.rows li').count()) === 73);
    for (const [label, value, title] of [
      ['Collection', 'events', 'Fair'],
      ['State', 'draft', 'Links'],
      ['State', 'with problems', 'Links'],
    ]) {
      await page.getByLabel(label).selectOption(value);
      await waitForTitles(title);
      await page.getByLabel(label).selectOption('');
    }
    expect(unexpectedErrors()).toEqual([]);
  });

  it('finds a post by its text, and by its title without accents', async () => {
    const { page, find } = await openDashboard();
    await find('needle', 'Café <b>');
    await find('fair', 'Fair');
    await find('cafe', 'Café <b>');
    expect(await page.textContent('.rows .facts')).toContain('en, not in de');
  });

  it('translates a post, and duplicates it under a name that is free', async () => {
    const { page, press, backToDashboard, find, unexpectedErrors } = await openDashboard();
    await find('cafe', 'Café <b>');
    await press('Translate Café <b>');
    await press('Translate');
    await page.getByRole('heading', { name: 'posts/a.de.md' }).waitFor();
    await backToDashboard();
    await page.getByLabel('Language').selectOption('en');
    await press('Duplicate Café <b>');
    await page.getByRole('dialog').getByLabel('Title').fill('B');
    await press('Duplicate');
    await page.getByRole('alert').getByText('has that name already').waitFor();
    await page.getByRole('dialog').getByLabel('Title').fill('Tea');
    await press('Duplicate');
    await markdownBox(page).getByText('A needle.').waitFor();
    expect(unexpectedErrors()).toEqual([]);
  });

  it('renames a post that is open in another tab, and keeps the unsaved text and the links to it', async () => {
    const { site, server, page, press, find, unexpectedErrors } = await openDashboard();
    await find('cafe', 'Café <b>');
    const other = await page.context().newPage();
    await other.goto(server.edit('posts/a.md'));
    await typeAt(other, 0, ' Unsaved.');
    await press('Rename Café <b>');
    await page.getByLabel('Name', { exact: true }).fill('cafe');
    await press('Rename');
    await page.getByText('/blog/a redirects to it').waitFor();
    await other.getByRole('heading', { name: 'posts/cafe.md' }).waitFor();
    await saveWithKeys(other);
    expect(textIn(site, 'posts/cafe.md')).toContain('aliases: [/blog/a]\n---\nA needle. Unsaved.');
    expect(textIn(site, 'posts/b.md')).toContain('[a](cafe.md)');
    expect(existsSync(join(site.root, 'posts/a.md'))).toBe(false);
    expect(unexpectedErrors()).toEqual([]);
  });

  it('renames a post whose unsaved text was left in a closed tab, and keeps that text', async () => {
    const { site, server, page, press, find, unexpectedErrors } = await openDashboard();
    await find('cafe', 'Café <b>');
    const other = await page.context().newPage();
    await other.goto(server.edit('posts/a.md'));
    await typeAt(other, 0, ' Left.');
    await other.getByRole('link', { name: 'Posts', exact: true }).click();
    await other.locator('.badge:text("unsaved")').waitFor();
    await other.close();
    await press('Rename Café <b>');
    await page.getByLabel('Name', { exact: true }).fill('coffee');
    await press('Rename');
    await page.locator('.rows li', { hasText: 'coffee.md' }).getByRole('link').click();
    await markdownBox(page).getByText('A needle. Left.').waitFor();
    await saveWithKeys(page);
    expect(textIn(site, 'posts/coffee.md')).toContain('Left.');
    expect(unexpectedErrors()).toEqual([]);
  });

  it('deletes a post, undoes that, and puts it back from the bin', async () => {
    const { site, page, waitForTitles, press, find, unexpectedErrors } = await openDashboard();
    await find('cafe', 'Café <b>');
    await press('Delete Café <b>');
    await waitForTitles();
    await press('Undo');
    await press('Delete Café <b>');
    await page.getByRole('link', { name: 'Bin', exact: true }).click();
    await page.getByRole('button', { name: /^Put back/ }).waitFor();
    expect(await violations(page)).toEqual([]);
    await press('Put back posts/a.md');
    await page.getByText('The bin is empty').waitFor();
    expect(textIn(site, 'posts/a.md')).toContain('A needle.');
    expect(unexpectedErrors()).toEqual([]);
  });
});
