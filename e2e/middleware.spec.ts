import { once } from 'node:events';
import { createServer } from 'node:http';
import { blogMiddleware } from '../src/server/blog-middleware.js';
import { scratchFolder } from '../testing/site.js';

const A_YEAR = 'public, max-age=31536000';

describe("the cache headers of an app's server", () => {
  let server;
  const headerOf = async (path) =>
    (await fetch(`http://127.0.0.1:${server.address().port}${path}`)).headers.get('cache-control');

  beforeAll(async () => {
    const middleware = blogMiddleware(scratchFolder());
    server = createServer((request, response) => {
      if (request.url === '/own.txt') response.setHeader('Cache-Control', 'private');
      middleware(request, response, () => {
        // Express does this for a static file, with the options that Angular's server gives it.
        if (!response.getHeader('Cache-Control')) response.setHeader('Cache-Control', A_YEAR);
        response.end();
      });
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
  });
  afterAll(() => server.close());

  for (const path of [
    '/events/swap.ics',
    '/robots.txt',
    '/index.xml',
    '/feed',
    '/content/site.json',
    '/pagefind/pagefind.js',
    '/pagefind/wasm.en.pagefind',
    '/main-settings.js',
    '/media/report-20240101.pdf',
    '/logo.png?v=/main-AB23CD45.js',
  ])
    it(`have browsers ask again for ${path}`, async () => expect(await headerOf(path)).toBe('no-cache'));

  for (const path of [
    '/main-AB23CD45.js',
    '/shop/chunk-a_B3cD-5.js',
    '/media/font-AB23CD45.woff2',
    '/media/coast.0123456789.webp?a=1',
    '/content/postfold.0123abcdef.css',
    '/pagefind/fragment/en_12ab34c.pf_fragment',
  ])
    it(`let browsers keep ${path}`, async () => expect(await headerOf(path)).toBe(A_YEAR));

  it('stay as the app has set them', async () => expect(await headerOf('/own.txt')).toBe('private'));
});
