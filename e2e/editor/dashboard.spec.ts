import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { useBrowser, violations } from '../../testing/browser.js';
import { markdownBox, saveWithKeys, textIn, typeAt, useDevCommand } from '../../testing/editor.js';
import { post, TestSite, until } from '../../testing/site.js';

describe("the editor's dashboard", () => {
  const open = useBrowser();
  const serve = useDevCommand();

  it('finds, translates, duplicates, renames and deletes', async () => {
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
    const lists = (...titles) =>
      until(async () => String(await page.locator('.rows .title').allTextContents()) === String(titles));
    const press = (name) => page.getByRole('button', { name, exact: true }).click();
    const back = () => page.getByRole('link', { name: 'Posts', exact: true }).click();
    await press('Show more');
    await until(async () => (await page.locator('.rows li').count()) === 73);
    for (const [label, value, title] of [
      ['Collection', 'events', 'Fair'],
      ['State', 'draft', 'Links'],
      ['State', 'with problems', 'Links'],
    ]) {
      await page.getByLabel(label).selectOption(value);
      await lists(title);
      await page.getByLabel(label).selectOption('');
    }
    for (const words of ['needle', 'cafe']) {
      await page.getByLabel('Search').fill(words);
      await lists('Café <b>');
    }
    expect(await page.textContent('.rows .facts')).toContain('en, not in de');

    await press('Translate Café <b>');
    await press('Translate');
    await page.getByRole('heading', { name: 'posts/a.de.md' }).waitFor();
    await back();
    await page.getByLabel('Language').selectOption('en');
    await press('Duplicate Café <b>');
    await page.getByRole('dialog').getByLabel('Title').fill('B');
    await press('Duplicate');
    await page.getByRole('alert').getByText('has that name already').waitFor();
    await page.getByRole('dialog').getByLabel('Title').fill('Tea');
    await press('Duplicate');
    await markdownBox(page).getByText('A needle.').waitFor();
    await back();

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

    await typeAt(other, 0, ' Left.');
    await other.getByRole('link', { name: 'Posts', exact: true }).click();
    await other.locator('.badge:text("unsaved")').waitFor();
    await other.close();
    await press('Rename Café <b>');
    await page.getByLabel('Name', { exact: true }).fill('coffee');
    await press('Rename');
    await page.locator('.rows li', { hasText: 'coffee.md' }).getByRole('link').click();
    await markdownBox(page).getByText('Unsaved. Left.').waitFor();
    await saveWithKeys(page);
    await back();

    await press('Delete Café <b>');
    await lists();
    await press('Undo');
    await press('Delete Café <b>');
    await page.getByRole('link', { name: 'Bin', exact: true }).click();
    await page.getByRole('button', { name: /^Put back/ }).waitFor();
    expect(await violations(page)).toEqual([]);
    await press('Put back posts/coffee.md');
    await page.getByText('The bin is empty').waitFor();
    expect(textIn(site, 'posts/coffee.md')).toContain('Left.');
    expect(errors.filter((error) => !error.includes('422'))).toEqual([]);
  });
});
