import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defaultTreeAdapter as tree, serialize } from 'parse5';
import type { Config } from '../config/config.js';
import { attributesOf, createElement, type Element, elementsOf, parseDocument } from '../html-document.js';
import { fileHref } from '../site/addresses.js';
import { siteTags } from '../site/site-tags.js';
import type { App } from './app.js';
import { hasComponentStyles } from './app-files.js';
import { buildContentPolicy } from './content-policy.js';
import type { HeadLink } from './head-links.js';

/** The app's index.html with what this site adds to every page. */
export function buildPageTemplate(app: App, config: Config, links: HeadLink[]): string {
  const document = parseDocument(readFileSync(join(app.folder, 'server/index.server.html'), 'utf8'));
  const elements = elementsOf(document);
  const findAll = (tag: string): Element[] => elements.filter(({ tagName }) => tagName === tag);
  const [head] = findAll('head');
  const [base] = findAll('base');
  if (!head || !base) throw new Error('src/index.html needs a <base href="/"> in its <head>');
  base.attrs = [{ name: 'href', value: fileHref('/', config) }];
  for (const link of links) tree.appendChild(head, createElement('link', link));
  for (const { tag, attributes, text } of siteTags(config)) {
    tree.appendChild(head, createElement(tag, attributes, text));
  }
  if (!config.csp) return serialize(document);

  const inlineScripts = findAll('script').filter((script) => attributesOf(script).src === undefined);
  // To replay early clicks, Angular adds a script that differs from page to page, which the policy can't allow.
  // Angular leaves that script out if the template lacks this one.
  const eventReplayScript = inlineScripts.find(
    (script) => attributesOf(script).id === 'ng-event-dispatch-contract',
  );
  if (eventReplayScript) tree.detachNode(eventReplayScript);
  const content = buildContentPolicy(config, config.csp, {
    inlineScripts: inlineScripts
      .filter((script) => script !== eventReplayScript)
      .map((script) => serialize(script)),
    hasInlineStyles: app.isCustom && hasComponentStyles(app),
  });
  tree.insertBefore(head, createElement('meta', { 'http-equiv': 'Content-Security-Policy', content }), base);
  return serialize(document);
}
