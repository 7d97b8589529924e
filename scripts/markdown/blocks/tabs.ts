import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { element, isElement, significantChildren } from '../html/tree.js';
import { fenceLabelOf } from '../passes/code.js';
import type { BlockRenderer } from './block-renderer.js';
import { warnOfWrongContent, sectionsOf } from './sections.js';

const LISTING_TITLE = /\s*(?:\b(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))|\s\[([^\]]+)\])/;

/** The tab has the title then, so the listing loses it. */
function takeListingTitle(node: HtmlNode): string | undefined {
  const [code] = isElement(node, 'pre') ? significantChildren(node) : [];
  const match = isElement(code, 'code') ? LISTING_TITLE.exec(fenceLabelOf(code)) : null;
  if (!match || !isElement(code)) return undefined;
  code.attributes['data-fence'] = fenceLabelOf(code).replace(LISTING_TITLE, '');
  return match.slice(1).find(Boolean);
}

function tab(label: (HtmlNode | string)[], nodes: HtmlNode[]): HtmlElement {
  return element('div', { class: 'tab' }, element('p', { class: 'box-title' }, ...label), ...nodes);
}

/** A tab starts at each heading, or else at each titled listing. Without scripts all show. */
export const tabsBlock: BlockRenderer = (block, context) => {
  const { before, sections } = sectionsOf(block.children);
  const tabs = sections.map(({ heading, nodes }) => tab(heading.children, nodes));
  for (const node of tabs.length > 0 ? [] : before.splice(0)) {
    const title = takeListingTitle(node);
    if (title) tabs.push(tab([title], []));
    (tabs.at(-1)?.children ?? before).push(node);
  }
  if (tabs.length === 0)
    return warnOfWrongContent(block, context, 'a heading or a titled listing for each tab', [
      '### npm',
      'Its text.',
      '### Yarn',
      'Its text.',
    ]);
  context.styles.add('tabs');
  return [...before, element('div', { class: 'box tabs' }, ...tabs)];
};
