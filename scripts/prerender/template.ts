import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultTreeAdapter as tree, serialize } from 'parse5';
import type { Config } from '../config/config.js';
import { attributesOf, createElement, type Element, elementsOf, parseDocument } from '../html-document.js';
import { fileHref } from '../site/addresses.js';
import { siteTags } from '../site/site-tags.js';
import type { App } from './app.js';
import { hasComponentStyles } from './app-files.js';
import { contentPolicy } from './content-policy.js';
import type { HeadLink } from './head-links.js';

/** The app's index.html with what this site adds to every page. */
export function pageTemplate(app: App, config: Config, links: HeadLink[]): string {
  const document = parseDocument(readFileSync(join(app.folder, 'server/index.server.html'), 'utf8'));
  const elements = elementsOf(document);
  const named = (tag: string): Element[] => elements.filter(({ tagName }) => tagName === tag);
  const [head] = named('head');
  const [base] = named('base');
  if (!head || !base) throw new Error('src/index.html needs a <base href="/"> in its <head>');
  base.attrs = [{ name: 'href', value: fileHref('/', config) }];
  for (const link of links) tree.appendChild(head, createElement('link', link));
  for (const { tag, attributes, text } of siteTags(config))
    tree.appendChild(head, createElement(tag, attributes, text));
  if (!config.csp) return serialize(document);
  const inline = named('script').filter((script) => attributesOf(script).src === undefined);
  // To replay early clicks, Angular adds a script that differs from page to page. Without this one it does not try.
  const replayer = inline.find((script) => attributesOf(script).id === 'ng-event-dispatch-contract');
  if (replayer) tree.detachNode(replayer);
  const content = contentPolicy(config, config.csp, {
    inlineScripts: inline.filter((script) => script !== replayer).map((script) => serialize(script)),
    hasInlineStyles: app.isCustom && hasComponentStyles(app),
  });
  tree.insertBefore(head, createElement('meta', { 'http-equiv': 'Content-Security-Policy', content }), base);
  return serialize(document);
}
