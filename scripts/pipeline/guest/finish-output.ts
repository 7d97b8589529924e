import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Entry } from '../../../src/model/entry.js';
import { decodePath, pagePath, tidyUrl } from '../../../src/model/url.js';
import type { HostApp } from '../../config/workspace.js';
import { createPathPreparer } from '../../disk/path-preparer.js';
import { listOutput, type Manifest, externalManifestPath, serializeManifest } from '../../disk/manifest.js';
import { hashOf } from '../../disk/hash.js';
import type { OutputFile } from '../../outputs/output-map.js';
import { sitemapFiles, sitemapOptions } from '../../outputs/sitemap.js';
import { plainPages } from '../../prerender/plain-pages.js';
import { fail } from '../../problems/problem.js';
import type { Site } from '../../site/site.js';
import { markHidden } from '../../write/hidden-files.js';
import type { SiteBuild } from '../site-build.js';

/** The names that Angular gives its bundles and the files that styles load. */
const HASHED =
  /^(?:(?:chunk|main|polyfills|scripts|styles|worker)-[\w-]{8}\.(?:js|css)|media\/.*-[A-Z\d]{8}\.\w+)$/;

/** The app's own pages that Angular has prerendered, but for those that only redirect. */
function ownUrls(base: string, out: string, { urls: ofBlog, config }: Site): string[] {
  const file = join(base, 'prerendered-routes.json');
  const { routes = {} } = existsSync(file)
    ? (JSON.parse(readFileSync(file, 'utf8')) as { routes?: object })
    : {};
  const ours = new Set(ofBlog);
  const urls = Object.keys(routes)
    .map(decodePath)
    .map((path) =>
      tidyUrl(`${path}/`.startsWith(`${config.basePath}/`) ? path.slice(config.basePath.length) : path),
    );
  const isPage = (url: string): boolean =>
    existsSync(join(out, pagePath(url))) &&
    !readFileSync(join(out, pagePath(url))).includes('http-equiv="refresh"');
  return [...new Set(['/', ...urls])].filter(
    (url) => !ours.has(url) && !/^\/404(?:\.html)?$/.test(url) && isPage(url),
  );
}

async function writeSitemap(site: Site, ours: OutputFile[], urls: string[], out: string): Promise<void> {
  const first = ours.find(({ path }) => path === 'sitemap.xml');
  const there = join(out, 'sitemap.xml');
  if (!sitemapOptions(site.config) || !first || !existsSync(there)) return;
  // The app may have one of its own among its assets.
  if (!readFileSync(there).equals(Buffer.from(await first.read()))) return;
  for (const { path, make } of sitemapFiles(site, urls)) writeFileSync(join(out, path), make());
}

/**
 * Adds what Angular's build lacks: pages that it did not prerender, its own pages in the sitemap, and the manifest.
 * @returns how many files the build has.
 */
export async function finishOutput(
  build: SiteBuild,
  ours: OutputFile[],
  host: HostApp,
  root: string,
): Promise<number> {
  const { site } = build.map;
  const base = resolve(root, host.output.base);
  const out = resolve(root, host.output.browser);
  const fallback = ['index.csr.html', 'index.html'].find((name) => existsSync(join(out, name)));
  if (!fallback || !existsSync(join(out, 'content/site.json')))
    return fail(
      { file: 'angular.json' },
      `${host.output.browser}/ has no ${fallback ? 'content/site.json' : 'index.html'} after Angular's build.`,
      fallback
        ? 'Give the "assets" of this configuration the entry for .postfold/assets too.'
        : 'Build without "localize", and with an index.html: the blog has languages of its own.',
    );
  const missing = site.urls.filter((url) => !existsSync(join(out, pagePath(url))));
  const place = createPathPreparer(out);
  const pageOf = plainPages(readFileSync(join(out, fallback), 'utf8'), site);
  for (const url of missing) writeFileSync(place(pagePath(url)), pageOf(site.entry(url) as Entry));
  await writeSitemap(site, ours, ownUrls(base, out, site), out);

  const known = new Map(ours.map((file) => [file.path, file]));
  const posts = new Map(site.posts.map(({ url }) => [pagePath(url), [url]]));
  const listed = listOutput(out).map((path) => {
    const bytes = readFileSync(join(out, path));
    const { immutable = HASHED.test(path), owners = posts.get(path) } = known.get(path) ?? {};
    const page = /(?:^|\/)index\.html$/.test(path) && !known.has(path);
    return {
      path,
      immutable,
      hidden: undefined as boolean | undefined,
      hash: hashOf(bytes),
      size: bytes.length,
      owners,
      page,
    };
  });
  const manifest: Manifest = {
    formatVersion: 1,
    complete: true,
    ...build.metadata('site'),
    fallback,
    needsServer: host.needsServer || undefined,
    files: Object.fromEntries(
      markHidden(listed, site).map(({ path, hash: key, size, immutable, owners, page, hidden }) => [
        path,
        {
          key,
          size,
          immutable: immutable || undefined,
          owners,
          page: page || undefined,
          hidden,
        },
      ]),
    ),
  };
  writeFileSync(externalManifestPath(out), serializeManifest(manifest));
  return listed.length;
}
