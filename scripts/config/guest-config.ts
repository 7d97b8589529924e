import { decodePath, hasHostOrScheme, tidyUrl } from '../../src/model/url.js';
import { hashOf } from '../disk/hash.js';
import { fail, quote, warning } from '../problems/problem.js';
import type { Config } from './config.js';
import { placeOfKey } from './validate.js';
import type { HostApp } from './workspace.js';

function basePathOf({ baseHref }: HostApp, { basePath, source }: Config): string {
  // A relative base href, such as "./", resolves differently on each page.
  if (!baseHref.startsWith('/') && !hasHostOrScheme(baseHref))
    fail(
      { file: 'angular.json' },
      `The base href ${quote(baseHref)} is relative, so no page below the top one finds its files.`,
      'Make it the path that the app is served at, such as "/" or "/shop/".',
    );
  const path = tidyUrl(decodePath(new URL(baseHref, 'http://localhost').pathname)).replace(/\/$/, '');
  if (basePath !== '' && basePath !== path)
    fail(
      placeOfKey(source, ['site', 'url']),
      `"site.url" has the path ${basePath}, but the app's base href is ${baseHref}.`,
      'Take the path out of "site.url": the blog follows the base href.',
    );
  return path;
}

/**
 * Adapts the config for a blog that is embedded in an app, which has its own base href, pages and
 * `index.html`.
 */
export function toGuestConfig(config: Config, host: HostApp): Config {
  const { source, csp } = config;
  const basePath = basePathOf(host, config);
  const cspWarning = warning(
    placeOfKey(source, ['csp']),
    '"csp" has no effect in an app of your own.',
    'Remove it, and set the policy in the app or on its server.',
  );
  return {
    ...config,
    host,
    publicDir: host.publicDir,
    basePath,
    hash: hashOf(config.hash, 'guest', basePath),
    // The implicit `pages` collection is dropped, because an app may use a folder of that name for anything.
    collections: config.collections.filter(({ isImplicit, listed }) => listed || !isImplicit),
    warnings: [...config.warnings, ...(csp ? [cspWarning] : [])],
  };
}
