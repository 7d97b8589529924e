import type { Config } from '../../config/config.js';
import { eachElement, type HtmlElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

const WEB_URL = /^(?:https?:)?\/\//i;
const QUERY_AND_FRAGMENT = /[?#].*/;

function isExternal(href: string, { origin, basePath }: Config): boolean {
  if (!WEB_URL.test(href)) return false;
  if (!origin) return true;
  const page = href.replace(QUERY_AND_FRAGMENT, '');
  return !`${page}/`.startsWith(`${origin}${basePath}/`);
}

function mergeWords(first: string, second: string): string {
  const words = `${first} ${second}`.trim().split(/\s+/);
  return [...new Set(words)].join(' ');
}

/** Gives links to other sites the `target` and `rel` of the config. */
export function markExternalLinks(tree: HtmlElement, { config }: RenderContext): void {
  const { target, rel } = config.markdown.externalLinks;
  if (!target && !rel) return;
  eachElement(tree, ({ tag, attributes }) => {
    if (tag !== 'a' || !isExternal(attributes.href ?? '', config)) return;
    if (target) attributes.target ??= target;
    if (rel) attributes.rel = mergeWords(attributes.rel ?? '', rel);
  });
}
