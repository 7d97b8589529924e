import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { element, isElement, realChildren } from '../html/tree.js';
import { labelOf } from '../passes/code.js';
import { isHeading } from '../passes/heading-ids.js';
import type { BlockRenderer } from './render-blocks.js';

const LISTING_TITLE = /\s*(?:\b(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))|\s\[([^\]]+)\])/;

/** The tab has the title then, so the listing loses it. */
function takeListingTitle(node: HtmlNode): string | undefined {
  const [code] = isElement(node, 'pre') ? realChildren(node) : [];
  const match = isElement(code, 'code') ? LISTING_TITLE.exec(labelOf(code)) : null;
  if (!match || !isElement(code)) return undefined;
  code.attributes['data-fence'] = labelOf(code).replace(LISTING_TITLE, '');
  return match.slice(1).find(Boolean);
}

/** A tab starts at each heading of the first one's level, or else at each titled listing. Without scripts all show. */
export const tabsBlock: BlockRenderer = ({ children, line }, context) => {
  const nodes = realChildren(element('div', {}, ...children));
  const level = nodes.find((node): node is HtmlElement => isElement(node) && isHeading(node))?.tag;
  const [before, tabs] = [[] as HtmlNode[], [] as HtmlElement[]];
  const start = (...label: (HtmlNode | string)[]): void => {
    tabs.push(element('div', { class: 'tab' }, element('p', { class: 'box-title' }, ...label)));
  };
  for (const node of nodes) {
    const title = level ? undefined : takeListingTitle(node);
    if (title) start(title);
    if (level && isElement(node, level)) start(...node.children);
    else (tabs.at(-1)?.children ?? before).push(node);
  }
  if (tabs.length > 0) return [...before, element('div', { class: 'box tabs' }, ...tabs)];
  context.warn(
    line,
    'These tabs have no names, so their content is shown as it is.',
    'Start each with a heading such as "### npm", or give each listing a title: ```sh title="npm".',
  );
  return before;
};
