import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { setPassword } from '../../scripts/editor/access/password.js';
import { heading, useBrowser, violations } from '../../testing/browser.js';
import {
  EditorClient,
  markdownBox,
  saveWithKeys,
  shownPage,
  textIn,
  typeAt,
  typedText,
  useDevCommand,
  useEditor,
} from '../../testing/editor.js';
import { post, TestSite } from '../../testing/site.js';

/** Runs in a page. Makes the calls that the editor would make, and returns everything that it could read. */
async function tryToUse(origins) {
  const results = [];
  const attempt = async (read) => {
    try {
      results.push(await read());
    } catch {
      results.push('');
    }
  };
  const body = JSON.stringify({ file: 'posts/a.md', text: 'Replaced', base: { text: '', hash: '' } });
  const send = async (url, options) => {
    const response = await fetch(url, { method: 'POST', credentials: 'include', body, ...options });
    return response.text();
  };
  for (const origin of origins) {
    for (const call of ['open', 'save']) {
      const url = `${origin}/_editor/api/${call}`;
      await attempt(() => send(url, { headers: { 'x-postfold-editor': '1' } }));
      await attempt(() => send(url, { mode: 'no-cors' }));
    }
  }
  await attempt(() => parent !== window && parent.document.body.textContent);
  await attempt(() => JSON.stringify(localStorage));
  const frame = document.createElement('iframe');
  frame.src = `${origins[0]}/_editor/edit?file=posts/a.md`;
  await new Promise((resolve) => {
    frame.onload = resolve;
    document.body.append(frame);
  });
  await attempt(() => frame.contentDocument.body.textContent);
  parent.postMessage({ postfold: 'layout', path: location.pathname, height: 1, blocks: [null] }, '*');
  return results.join();
}

/** The tests' compiler puts calls of `__name` into the function, so the page must define that too. */
const SCRIPT = `window.__name = (named) => named; window.tryToUse = ${tryToUse};`;

describe('the editor refuses', () => {
  const open = useBrowser();
  const serve = useDevCommand();
  const start = useEditor();
  const file = 'posts/a.md';
  const text = post('Text <!-- -->', 'note: private');

  it('a script inside a post, on its own page and in the preview', async () => {
    const site = new TestSite({
      [file]: text,
      'posts/b.md': post(`<script>${SCRIPT}</script>\n\nWith a script`, 'note: private'),
    });
    const server = await serve(site);
    const origins = [new URL(server.address).origin, (await EditorClient.of(server.address)).origin];
    const { page, errors } = await open(server.edit('posts/b.md'));
    await markdownBox(page).press('Control+End');
    await page.keyboard.type('Unsaved');
    await shownPage(page).getByText('Unsaved').waitFor();
    const typed = await typedText(page);
    const own = await page.context().newPage();
    await own.goto(`${server.address}blog/b`);
    for (const frame of [page.frames()[1], own]) {
      await frame.waitForFunction('window.tryToUse');
      expect(await frame.evaluate(`tryToUse(${JSON.stringify(origins)})`)).not.toMatch(/private|Saved/);
    }
    expect(textIn(site, file)).toEqual(text);
    expect(await typedText(page)).toEqual(typed);
    expect(errors.filter((error) => error.includes('TypeError'))).toEqual([]);
  });

  it('another site, which learns nothing by framing a page either', async () => {
    const site = new TestSite({ [file]: text });
    const { address } = await serve(site);
    const other = createServer((_, response) =>
      response
        .setHeader('Content-Type', 'text/html')
        .end(
          `<script>heard = []; onmessage = ({ data }) => heard.push(data)</script><iframe src="${address}blog/a"></iframe>`,
        ),
    );
    await once(other.listen(0, '127.0.0.1'), 'listening');
    const { page } = await open(`http://127.0.0.1:${other.address().port}/`);
    await shownPage(page).waitFor();
    // Messages from one window arrive in order, so any that the page has sent is there before this one.
    await page.frames()[1].evaluate(async () => {
      for (let frame = 0; frame < 10; frame++) await new Promise(requestAnimationFrame);
      parent.postMessage('last', '*');
    });
    await page.waitForFunction('heard.includes("last")');
    expect(await page.evaluate('heard')).toEqual(['last']);
    expect(
      await page.evaluate(
        `${SCRIPT} tryToUse(${JSON.stringify([(await EditorClient.of(address)).origin, new URL(address).origin])})`,
      ),
    ).not.toContain('private');
    expect(textIn(site, file)).toEqual(text);
    expect(page.frames().filter((frame) => frame.url().includes('_editor'))).toEqual([]);
    other.close().closeAllConnections();
  });

  it('a file outside the collections, and a link that leads out', async () => {
    const site = new TestSite({ [file]: text, 'README.md': 'Top' });
    symlinkSync('../README.md', join(site.root, 'posts/link.md'));
    const server = await serve(site);
    for (const [path, reason] of [
      ['README.md', 'no Markdown or media in a collection'],
      ['posts/link.md', 'through a link'],
    ]) {
      const { page } = await open(server.edit(path));
      expect(await page.getByRole('alert').textContent()).toContain(reason);
    }
  });

  it('everyone, where other machines can reach it and there is no password', async () => {
    const { site } = await start(new TestSite({ [file]: text }), { app: { host: '0.0.0.0', port: 1 } });
    const { page, response } = await open(`${site}_editor`);
    expect(response.status()).toBe(403);
    expect(await page.textContent('body')).toEqual(jasmine.stringContaining('postfold password'));
  });

  it('whoever lacks the password, drafts too, and keeps the text of a login that has ended', async () => {
    const site = new TestSite({ [file]: post('Secret', 'draft: true') });
    await setPassword(site.root, 'folded paper crane');
    const { page } = await open(`${(await serve(site)).address}blog/a`);
    const logIn = async (password) => {
      await page.getByLabel('Password').fill(password);
      await page.keyboard.press('Enter');
    };
    await logIn('wrong');
    expect(await page.getByRole('alert').textContent()).toBe(
      'That is not the password. Try again in 1 second.',
    );
    expect(await violations(page)).toEqual([]);
    // This is the second that the message asks for.
    await page.waitForTimeout(1000);
    await logIn('folded paper crane');
    await heading(page, 'A title');
    expect(await page.evaluate('document.cookie')).toBe('');
    await page.getByRole('link', { name: 'Edit', exact: true }).click();
    await shownPage(page).getByText('Secret').waitFor();
    await page.context().clearCookies();
    await typeAt(page, 0, ' kept');
    await page.getByRole('button', { name: 'Log in' }).click();
    await logIn('folded paper crane');
    await markdownBox(page).getByText('Secret kept').waitFor();
    await saveWithKeys(page);
  });
});
