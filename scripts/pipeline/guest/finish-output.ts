import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Entry } from '../../../src/model/entry.js';
import { pagePath } from '../../../src/model/url.js';
import type { HostApp } from '../../config/workspace.js';
import { createPathPreparer } from '../../disk/path-preparer.js';
import {
  listOutput,
  type Manifest,
  type ManifestFile,
  externalManifestPath,
  serializeManifest,
} from '../../disk/manifest.js';
import { hashOf } from '../../disk/hash.js';
import type { OutputFile } from '../../outputs/output.js';
import { sitemapFiles, sitemapOptions } from '../../outputs/sitemap.js';
import { renderPlainPage } from '../../prerender/plain-pages.js';
import { fail } from '../../problems/problem.js';
import type { Site } from '../../site/site.js';
import { markHidden } from '../../write/hidden-files.js';
import type { SiteBuild } from '../site-build.js';
import { findPublicAppUrls } from './app-pages.js';
import { completeServiceWorker } from './service-worker.js';

/** The names that Angular gives its bundles, and the files that styles load. */
const HASHED_BUNDLE = /^(?:chunk|main|polyfills|scripts|styles|worker)-[\w-]{8}\.(?:js|css)$/;
const HASHED_MEDIA = /^media\/.*-[A-Z\d]{8}\.\w+$/;
const INDEX_PAGE = /(?:^|\/)index\.html$/;

async function addToSitemap(
  site: Site,
  blogFiles: OutputFile[],
  appUrls: string[],
  out: string,
): Promise<void> {
  const blogSitemap = blogFiles.find(({ path }) => path === 'sitemap.xml');
  const builtSitemap = join(out, 'sitemap.xml');
  if (!sitemapOptions(site.config) || !blogSitemap || !existsSync(builtSitemap)) return;
  // The app may have a sitemap of its own among its assets.
  if (!readFileSync(builtSitemap).equals(Buffer.from(await blogSitemap.read()))) return;
  for (const { path, make } of sitemapFiles(site, appUrls)) writeFileSync(join(out, path), make());
}

/** Fails unless Angular's build has the blog's content and an index page. Returns the name of that page. */
function requireFallbackPage(out: string, host: HostApp): string {
  const fallback = ['index.csr.html', 'index.html'].find((name) => existsSync(join(out, name)));
  if (!fallback) {
    return fail(
      { file: 'angular.json' },
      `${host.output.browser}/ has no index.html after Angular's build.`,
      'Build without "localize", and with an index.html: the blog has languages of its own.',
    );
  }
  if (!existsSync(join(out, 'content/site.json'))) {
    fail(
      { file: 'angular.json' },
      `${host.output.browser}/ has no content/site.json after Angular's build.`,
      'Give the "assets" of this configuration the entry for .postfold/assets too.',
    );
  }
  return fallback;
}

function writeMissingPages(site: Site, out: string, fallback: string): void {
  const missingUrls = site.urls.filter((url) => !existsSync(join(out, pagePath(url))));
  const preparePath = createPathPreparer(out);
  const template = readFileSync(join(out, fallback), 'utf8');
  for (const url of missingUrls) {
    writeFileSync(preparePath(pagePath(url)), renderPlainPage(template, site.entry(url) as Entry, site));
  }
}

/** Lists every file of the build for the manifest, the app's as well as the blog's. */
function describeFiles(site: Site, blogFiles: OutputFile[], out: string): Manifest['files'] {
  const blogFileByPath = new Map(blogFiles.map((file) => [file.path, file]));
  const ownersByPage = new Map(site.posts.map(({ url }) => [pagePath(url), [url]]));
  const files = listOutput(out).map((path): ManifestFile & { path: string } => {
    const bytes = readFileSync(join(out, path));
    const blogFile = blogFileByPath.get(path);
    const isImmutable = blogFile?.immutable ?? (HASHED_BUNDLE.test(path) || HASHED_MEDIA.test(path));
    const isPage = INDEX_PAGE.test(path) && !blogFile;
    return {
      path,
      key: hashOf(bytes),
      size: bytes.length,
      immutable: isImmutable || undefined,
      owners: blogFile?.owners ?? ownersByPage.get(path),
      page: isPage || undefined,
    };
  });
  return Object.fromEntries(markHidden(files, site).map(({ path, ...file }) => [path, file]));
}

/**
 * Adds what Angular's build lacks: pages that it did not prerender, its own pages in the sitemap, the blog in its
 * service worker, and the manifest.
 * @returns how many files the build has.
 */
export async function finishOutput(
  build: SiteBuild,
  blogFiles: OutputFile[],
  host: HostApp,
  root: string,
): Promise<number> {
  const { site } = build.map;
  const out = resolve(root, host.output.browser);
  const fallback = requireFallbackPage(out, host);
  writeMissingPages(site, out, fallback);
  const appUrls = findPublicAppUrls(resolve(root, host.output.base), out, site);
  await addToSitemap(site, blogFiles, appUrls, out);
  completeServiceWorker(site, blogFiles, out);

  const manifest: Manifest = {
    formatVersion: 1,
    complete: true,
    ...build.metadata('site'),
    fallback,
    needsServer: host.needsServer || undefined,
    files: describeFiles(site, blogFiles, out),
  };
  writeFileSync(externalManifestPath(out), serializeManifest(manifest));
  return Object.keys(manifest.files).length;
}
