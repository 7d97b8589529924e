import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import picomatch from 'picomatch';
import { parseJson } from '../config/parse-json.js';

interface ProxyRule {
  context?: unknown;
  bypass?: unknown;
}

type ProxyConfig = ProxyRule[] | Record<string, ProxyRule | string>;

async function loadProxyConfig(path: string, name: string): Promise<ProxyConfig> {
  if (path.endsWith('.json')) return (await parseJson(name, readFileSync(path, 'utf8'))) as ProxyConfig;
  const loaded = (await import(pathToFileURL(path).href)) as { default?: ProxyConfig & { default?: never } };
  return loaded.default?.default ?? loaded.default ?? {};
}

/** A rule with a `bypass` function is left out, because it may hand any request back to the app. */
function listContexts(config: ProxyConfig): string[] {
  if (!Array.isArray(config)) {
    return Object.entries(config)
      .filter(([, rule]) => typeof rule === 'string' || !rule.bypass)
      .map(([context]) => context);
  }
  return config
    .filter(({ bypass }) => !bypass)
    .flatMap(({ context }) => (Array.isArray(context) ? (context as unknown[]) : []))
    .filter((context) => typeof context === 'string');
}

/** Angular reads a context as a regular expression, a glob or a prefix. */
function toMatcher(context: string): (url: string) => boolean {
  if (context.startsWith('^')) return (url) => new RegExp(context).test(url);
  if (!picomatch.scan(context).isGlob) return (url) => url.startsWith(context);
  const pattern = picomatch.makeRe(context);
  // Angular 21 matches a glob with the query, and 22 without. A URL counts only if both would proxy it.
  return (url) => pattern.test(url) && pattern.test(url.split('?')[0] ?? '');
}

/** Returns a function that tells whether the proxy configuration of an app's dev server takes a URL. */
export async function readProxyRules(
  workspaceRoot: string,
  file: string | undefined,
): Promise<(url: string) => boolean> {
  // Angular reports a file that is missing.
  if (file === undefined || !existsSync(resolve(workspaceRoot, file))) return () => false;
  const matchers = listContexts(await loadProxyConfig(resolve(workspaceRoot, file), file)).map(toMatcher);
  return (url) => matchers.some((matches) => matches(url));
}
