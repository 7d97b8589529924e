import { request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { AWS_ENV, LocalAws } from '../../testing/aws.js';
import { preview } from '../../testing/browser.js';
import { post, TestSite } from '../../testing/site.js';

/** Unlike fetch, this sends the path and the headers as they are. */
function get(address, path, headers = {}) {
  return new Promise((resolve) =>
    request(address, { path, headers }, async (response) =>
      resolve({ status: response.statusCode, headers: response.headers, body: await buffer(response) }),
    ).end(),
  );
}

describe('preview and CloudFront', () => {
  const aws = new LocalAws();
  let site;
  let server;
  beforeAll(async () => {
    const posts = Object.fromEntries(
      ['a', 'node-20.1', 'node.js', 'c++ é'].map((name) => [`posts/${name}.md`, post('x', `title: ${name}`)]),
    );
    const files = {
      'posts/old.md': post('x', 'permalink: /2013/x.html'),
      'public/tool.xyz': 'tool',
      'public/CNAME': 'name',
      'public/.well-known/key': 'key',
    };
    site = await new TestSite({ ...posts, ...files }).make('site');
    server = await preview(site.out);
    await aws.start();
    await aws.newBucket();
    await site.cli(['deploy', '--bucket', aws.bucket, '--endpoint', aws.endpoint], AWS_ENV);
  });
  afterAll(() => Promise.all([aws.stop(), server.close()]));

  for (const [path, file] of Object.entries({
    '/': 'index.html',
    '/blog': 'blog/index.html',
    '/blog/a': 'blog/a/index.html',
    '/blog/a/': 'blog/a/index.html',
    '/blog/a?b=c.js': 'blog/a/index.html',
    '/blog/a/index.html': 'blog/a/index.html',
    '/blog/a.md': 'blog/a.md',
    '/blog/node-20.1': 'blog/node-20.1/index.html',
    '/blog/node.js': 'blog/node.js/index.html',
    '/blog/node.js/': 'blog/node.js/index.html',
    '/blog/c++%20%C3%A9': 'blog/c++ é/index.html',
    '/blog/c%2B%2B%20%C3%A9': 'blog/c++ é/index.html',
    '/2013/x.html': '2013/x.html/index.html',
    '/feed.xml': 'feed.xml',
    '/tool.xyz': 'tool.xyz',
    '/CNAME': 'CNAME',
    '/.well-known/key': '.well-known/key',
    '/blog/A': null,
    '/blog/nope': null,
    '/blog/nope.js': null,
    '/blog/%': null,
    '/.postfold/build.json': null,
    '/%2Epostfold/deploy.json': null,
    '/blog/..%2f..%2fposts/a.md': null,
    '/../posts/a.md': null,
  })) {
    it(`agree that ${path} is ${file ?? 'not found'}`, async () => {
      for (const address of [server.address, aws.cdn.address]) {
        const { status, body } = await get(address, path);
        expect(status)
          .withContext(address)
          .toEqual(file ? 200 : 404);
        expect(String(body))
          .withContext(address)
          .toEqual(site.text(file ?? '404.html'));
      }
    });
  }

  describe('and preview alone', () => {
    it('compresses', async () => {
      const { headers } = await get(server.address, '/', { 'accept-encoding': 'gzip' });
      expect(headers['content-encoding']).toBe('gzip');
    });

    it('answers a known ETag with 304', async () => {
      const { headers } = await get(server.address, '/', { 'accept-encoding': 'gzip' });
      const { status } = await get(server.address, '/', { 'if-none-match': headers.etag });
      expect(status).toBe(304);
    });

    it('serves a range', async () => {
      const { body } = await get(server.address, '/tool.xyz', { range: 'bytes=1-2' });
      expect(String(body)).toBe('oo');
    });

    it('refuses a foreign Host', async () => {
      const { status } = await get(server.address, '/', { host: 'other.example' });
      expect(status).toBe(403);
    });
  });
});
