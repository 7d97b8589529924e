import { spawnSync } from 'node:child_process';
import { request } from 'node:http';
import { textIn, useEditor } from '../../../testing/editor.js';
import { BIN, post, TestSite } from '../../../testing/site.js';
import { EditorHost } from '../editor-host.js';
import { Logins } from './logins.js';
import { setPassword } from './password.js';

const PASSWORD = 'folded paper crane';

/** `fetch` won't send another `Host`. */
const sendRequest = (address, headers, body = undefined): Promise<{ statusCode; headers }> =>
  new Promise((resolve) =>
    request(address, { method: body === undefined ? 'GET' : 'POST', headers }, (response) =>
      resolve(response.resume()),
    ).end(body),
  );

describe('who may use the editor', () => {
  const start = useEditor();
  const newSite = () => new TestSite({ 'posts/a.md': post('Secret', 'draft: true') });

  it('is no other origin, no other host name and no proxy', async () => {
    const editor = await start(newSite());
    const own = { origin: editor.origin, 'x-postfold-editor': '1' };
    const statusWith = async (headers) =>
      (await sendRequest(`${editor.origin}/_editor/api/list`, headers, '{}')).statusCode;
    expect(await statusWith(own)).toBe(200);
    for (const headers of [
      { ...own, origin: new URL(editor.site).origin },
      { ...own, origin: 'null' },
      { origin: editor.origin },
      { 'x-postfold-editor': '1' },
      { ...own, host: 'rebound.example', origin: 'http://rebound.example' },
      { ...own, host: '192.0.2.1', origin: 'http://192.0.2.1' },
      { ...own, 'x-forwarded-for': '192.0.2.1' },
    ])
      expect(await statusWith(headers))
        .withContext(JSON.stringify(headers))
        .toBe(403);
    expect((await sendRequest(`${editor.origin}/_editor/api/list`, own)).statusCode).toBe(403);
    expect((await sendRequest(`${editor.site}_editor/api/list`, own, '{}')).statusCode).toBe(302);
  });

  it('is no one, on any host but loopback, until there is a password', async () => {
    const site = newSite();
    for (const options of [
      { host: '0.0.0.0' },
      { host: '::' },
      { host: '127.0.0.1.example' },
      { host: '127.0.0.1', app: { host: '0.0.0.0', port: 1 } },
    ])
      expect(await new EditorHost(site.root, { port: 0, ...options }).start(undefined, '')).toContain(
        'The editor is off',
      );
    // The app's own server would be the one on that host.
    const { site: address } = await start(site, { app: { host: '0.0.0.0', port: 1 } });
    expect((await fetch(`${address}_editor`)).status).toBe(403);
    expect(await (await fetch(`${address}__postfold/client.js`)).text()).not.toContain('_editor');
    await expectAsync(
      start(site, { siteUrl: 'https://a.example', editorUrl: 'https://a.example:8443' }),
    ).toBeRejectedWithError(/needs a password/);
  });

  it('has a password that is salted and never stored', () => {
    const site = newSite();
    const set = (input, ...flags) =>
      spawnSync(process.execPath, [BIN, 'password', ...flags], { cwd: site.root, input, encoding: 'utf8' });
    expect(set('short\n').stderr).toContain('too short');
    const setAndRead = () => {
      set(`${PASSWORD}\n`);
      return textIn(site, '.postfold-editor/password.json');
    };
    const first = setAndRead();
    const second = setAndRead();
    expect(first).not.toContain('paper');
    expect(JSON.parse(first).hash).not.toBe(JSON.parse(second).hash);
    set('', '--remove');
    expect(() => textIn(site, '.postfold-editor/password.json')).toThrowError(/ENOENT/);
  });

  it('logs in behind a proxy, for the drafts too', async () => {
    const site = newSite();
    await setPassword(site.root, PASSWORD);
    await expectAsync(
      start(site, { siteUrl: 'https://a.example', editorUrl: 'https://a.example/x' }),
    ).toBeRejectedWithError(/differ in their port/);
    const editor = await start(site, { siteUrl: 'https://a.example', editorUrl: 'https://a.example:8443' });
    const direct = `http://127.0.0.1:${/port (\d+)/.exec(editor.note)[1]}/_editor`;
    const proxied = {
      host: 'a.example:8443',
      origin: 'https://a.example:8443',
      'x-forwarded-for': '192.0.2.1',
      'x-postfold-editor': '1',
    };
    const statuses = (cookie) =>
      Promise.all([
        ...['blog/a', 'blog/a.md', 'content/blog/a/entry.json', '__postfold/client.js'].map((path) =>
          sendRequest(editor.site + path, { host: 'a.example', cookie }),
        ),
        sendRequest(`${direct}/api/list`, { ...proxied, cookie }, '{}'),
      ]).then((all) => all.map(({ statusCode }) => statusCode));
    expect(await statuses('')).toEqual([401, 401, 401, 401, 401]);
    const { headers } = await sendRequest(
      `${direct}/login?next=//evil.example`,
      proxied,
      `password=${encodeURIComponent(PASSWORD)}`,
    );
    expect(headers.location).toBe('https://a.example//evil.example');
    expect(headers['set-cookie'][0]).toMatch(/; Max-Age=43200; HttpOnly; SameSite=Strict; Secure$/);
    const [cookie] = headers['set-cookie'][0].split(';');
    expect(await statuses(cookie)).toEqual(Array(5).fill(200));
    expect(await statuses(`${cookie}x`)).toEqual(Array(5).fill(401));
    await sendRequest(`${direct}/api/logOut`, { ...proxied, cookie }, '{}');
    expect(await statuses(cookie)).toEqual(Array(5).fill(401));
  });

  it('waits longer after each failure, and ends a login with its time or its password', async () => {
    const { root } = newSite();
    await setPassword(root, PASSWORD);
    let now = Date.now();
    spyOn(Date, 'now').and.callFake(() => now);
    const logins = new Logins(root, false);
    for (const wait of [1, 2, 4]) {
      expect(await Promise.all([logins.logIn('wrong'), logins.logIn(PASSWORD)])).toEqual([
        { wait, wasTried: true },
        { wait: 1, wasTried: false },
      ]);
      expect(await logins.logIn(PASSWORD)).toEqual({ wait, wasTried: false });
      now += wait * 1000;
    }
    const { cookie } = await logins.logIn(PASSWORD);
    const isLoggedInAfter = (hours) => {
      now += hours * 3_600_000;
      return logins.isLoggedIn(cookie);
    };
    expect(isLoggedInAfter(11)).toBe(true);
    expect(isLoggedInAfter(2)).toBe(false);
    expect(isLoggedInAfter(-2)).toBe(true);
    await setPassword(root, 'another password');
    expect(logins.isLoggedIn(cookie)).toBeFalse();
  });
});
