import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { TestSite } from '../../../testing/site.js';
import { findPublicAppUrls } from './app-pages.js';
import { completeServiceWorker } from './service-worker.js';

const site = (more = {}) => ({ urls: [], posts: [], redirects: [], config: { basePath: '/shop' }, ...more });

describe("the app's pages in the sitemap", () => {
  function isListed(url, head = '', headers = {}) {
    const { root } = new TestSite({
      'prerendered-routes.json': JSON.stringify({ routes: { [`/shop${url}`]: { headers } } }),
      [`browser${url}/index.html`]: `<head>${head}</head>`,
      'browser/robots.txt': 'User-agent: *\nDisallow: /shop/blocked',
    });
    return findPublicAppUrls(root, join(root, 'browser'), site()).includes(url);
  }

  it('leave out the usual URLs of private pages, sign-ins and errors', () => {
    const urls = ['/admin/login', '/nl/account', '/auth/log-in', '/team/sign-in', '/404', '/signup'];
    expect(urls.filter((url) => isListed(url))).toEqual([]);
  });

  it('keep URLs that only resemble those', () => {
    expect(['/administration', '/docs/auth', '/blogin'].filter((url) => !isListed(url))).toEqual([]);
  });

  it('leave out a page with a noindex tag', () =>
    expect(isListed('/a', '<meta name="ROBOTS" content="follow, noindex">')).toBeFalse());

  it('leave out a page with a noindex header', () =>
    expect(isListed('/a', '', { 'X-Robots-Tag': 'noindex' })).toBeFalse());

  it('keep a page whose tag only limits previews', () =>
    expect(isListed('/a', '<meta name="robots" content="max-image-preview:none">')).toBeTrue());

  it('leave out a page that robots.txt disallows', () => expect(isListed('/blocked')).toBeFalse());

  it('leave out a copy of another page', () =>
    expect(isListed('/a', '<link rel="canonical" href="https://example.com/shop/b">')).toBeFalse());

  it('keep a page that is its own canonical one', () =>
    expect(isListed('/a', '<link rel="canonical" href="https://example.com/shop/a/">')).toBeTrue());
});

describe("the service worker's manifest under a base href", () => {
  let manifest;
  const getsShell = (path) =>
    !manifest.navigationUrls.some(({ positive, regex }) => !positive && new RegExp(regex).test(path));

  beforeAll(() => {
    const folder = new TestSite({
      'sitemap.xml': 'abc',
      'ngsw.json': JSON.stringify({
        index: '/shop/index.html',
        assetGroups: [],
        dataGroups: [{ name: 'api' }],
        hashTable: { '/shop/sitemap.xml': 'stale' },
        navigationUrls: [{ positive: true, regex: '^\\/.*$' }],
      }),
    });
    const paths = ['feed.xml', 'blog/a.md', 'media/a.0123456789.pdf', 'oud é/index.html', 'old.html', 'rss'];
    const files = paths.map((path) => ({ path }));
    completeServiceWorker(site(), files, folder.root);
    manifest = JSON.parse(readFileSync(join(folder.root, 'ngsw.json'), 'utf8'));
  });

  it('has the hash of a file that was changed', () =>
    expect(manifest.hashTable['/shop/sitemap.xml']).toBe('a9993e364706816aba3e25717850c26c9cd0d89d'));

  it("keeps the app's own data groups first", () => expect(manifest.dataGroups[0].name).toBe('api'));

  it("gives none of the blog's files the shell", () => {
    const paths = ['/feed.xml', '/blog/b.md', '/media/b.pdf', '/oud%20%C3%A9/', '/old.html', '/rss'];
    expect(paths.filter(getsShell)).toEqual([]);
  });

  it("leaves the shell to the app's own routes, even those with a dot", () => {
    expect(['/', '/blog/a', '/repo/readme.md', '/older'].filter((path) => !getsShell(path))).toEqual([]);
  });
});
