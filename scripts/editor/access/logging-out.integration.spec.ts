import { createServer as createHttpServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createServer } from 'vite';
import { useEditor } from '../../../testing/editor.js';
import { picture, post, TestSite } from '../../../testing/site.js';
import { createAppMiddleware } from '../../serve/app-middleware.js';
import { closeServer, listen } from '../../serve/http-server.js';
import { LOGIN_COOKIE_VARIABLE, writeProxyConfig } from '../../serve/ng-proxy.js';
import { setPassword } from './password.js';

const PASSWORD = 'folded paper crane';
const PRIVATE = 'private, no-store';

describe('behind the password', () => {
  const start = useEditor();

  async function logIn() {
    const site = new TestSite({
      'posts/a.md': post('Secret ![A](a.png)', 'draft: true'),
      'posts/a.png': await picture(40, 30).png().toBuffer(),
    });
    await setPassword(site.root, PASSWORD);
    const editor = await start(site);
    const { headers } = await fetch(`${editor.origin}/_editor/login`, {
      method: 'POST',
      headers: { origin: editor.origin },
      body: new URLSearchParams({ password: PASSWORD }),
      redirect: 'manual',
    });
    editor.cookie = headers.get('set-cookie').split(';')[0];
    const get = (address, options = {}) =>
      fetch(new URL(address, editor.site), {
        headers: { cookie: editor.cookie },
        redirect: 'manual',
        ...options,
      });
    return { site, editor, get };
  }

  async function cacheControlOf(request) {
    const response = await request;
    await response.body?.cancel();
    return response.headers.get('cache-control');
  }

  it('no answer may be stored', async () => {
    const { editor, get } = await logIn();
    const [media] = /\/media\/[^"\\ ]+/.exec(await (await get('content/blog/a/entry.json')).text());
    const requests = {
      page: () => get('blog/a'),
      Markdown: () => get('blog/a.md'),
      JSON: () => get('content/blog/a/entry.json'),
      picture: () => get(media),
      'missing page': () => get('nothing'),
      'dev client': () => get('__postfold/client.js'),
      events: () => get('__postfold/events'),
      'wrong method': () => get('blog/a', { method: 'PUT' }),
      'contact form': () => get('_contact', { method: 'POST', body: '' }),
      'no login': () => get('blog/a', { headers: {} }),
      redirect: () => get('_editor'),
      'login page': () => get(`${editor.origin}/_editor/login`, { headers: {} }),
      call: () => editor.send('list', '{}'),
      'failed call': () => editor.send('open', '{}'),
      'refused call': () => editor.send('list', '{}', { origin: 'null' }),
    };
    for (const [name, request] of Object.entries(requests))
      expect(await cacheControlOf(request()))
        .withContext(name)
        .toBe(PRIVATE);
    const part = get(media, { headers: { cookie: editor.cookie, range: 'bytes=0-9' } });
    expect(await cacheControlOf(part)).toBe(`${PRIVATE}, no-transform`);
  });

  it("nor may an app's own pages, behind the proxy of its dev server", async () => {
    const { site, editor, get } = await logIn();
    site.write({ 'index.html': '<p>The app</p>' });
    const proxyFile = join(site.root, await writeProxyConfig(site.root, undefined, editor.site));
    process.env[LOGIN_COOKIE_VARIABLE] = editor.cookie;
    const proxy = createRequire(import.meta.url)(proxyFile);
    process.env[LOGIN_COOKIE_VARIABLE] = '';
    const renderOnServer = (_, response) => response.writeHead(200, { 'cache-control': 'max-age=60' }).end();
    const app = await createServer({
      root: site.root,
      configFile: false,
      appType: 'mpa',
      logLevel: 'silent',
      server: { host: '127.0.0.1', port: 0, proxy, watch: null, ws: false },
      plugins: [
        {
          name: 'render',
          configureServer: (server) => () => server.middlewares.use('/rendered.js', renderOnServer),
        },
      ],
    });
    try {
      const [address] = (await app.listen()).resolvedUrls.local;
      for (const path of ['', 'rendered.js', 'content/blog/a/entry.json'])
        expect(await cacheControlOf(get(address + path)))
          .withContext(path)
          .toBe(PRIVATE);
    } finally {
      await app.close();
    }
  });

  it("an app's pages, behind the middleware of its dev server, need the login and may not be stored", async () => {
    const { editor, get } = await logIn();
    const isProxied = (url) => url.startsWith('/api/');
    const middleware = createAppMiddleware(
      { address: editor.site, internalCookie: editor.cookie },
      isProxied,
    );
    const app = createHttpServer((request, response) =>
      middleware(request, response, () => response.writeHead(200, { 'cache-control': 'max-age=60' }).end()),
    );
    const address = `http://127.0.0.1:${await listen(app, { host: '127.0.0.1', port: 0 })}/`;
    try {
      for (const path of ['', 'content/blog/a/entry.json']) {
        expect(await cacheControlOf(get(address + path)))
          .withContext(path)
          .toBe(PRIVATE);
        expect((await fetch(address + path)).status)
          .withContext(path)
          .toBe(401);
      }
      expect((await fetch(`${address}api/users.json`)).status).toBe(200);
    } finally {
      await closeServer(app);
    }
  });

  it('logging out takes the cookie away', async () => {
    const { editor } = await logIn();
    const { headers } = await editor.send('logOut', '{}');
    expect(headers.get('set-cookie')).toMatch(/^postfold-\w+=; Path=\/; Max-Age=0;/);
  });

  it('logging out ends the streams that tell of changes', async () => {
    const { editor, get } = await logIn();
    const streams = [await get('__postfold/events'), await editor.send('events?tab=1', '')];
    await editor.call('logOut');
    await expectAsync(Promise.all(streams.map((stream) => stream.text()))).toBeResolved();
  }, 20_000);
});
