import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { element, isElement, significantChildren } from '../html/tree.js';
import { readFenceLabel } from '../passes/code.js';
import { anyOf, sequence } from '../patterns.js';
import type { BlockRenderer } from './block-renderer.js';
import { warnOfWrongContent, splitIntoSections } from './sections.js';

const EXAMPLE = ['### npm', 'Its text.', '### Yarn', 'Its text.'];

const TITLE_OPTION = /\b(?:title|filename)=(?:"([^"]*)"|'([^']*)'|(\S+))/;
const TITLE_IN_BRACKETS = /\s\[([^\]]+)\]/;
const LISTING_TITLE = sequence([/\s*/, anyOf([TITLE_OPTION, TITLE_IN_BRACKETS])]);

/** Removes the title from a listing's label and returns it, because the tab shows it instead. */
function takeListingTitle(node: HtmlNode): string | undefined {
  const [code] = isElement(node, 'pre') ? significantChildren(node) : [];
  if (!isElement(code, 'code')) return undefined;
  const label = readFenceLabel(code);
  const match = LISTING_TITLE.exec(label);
  if (!match) return undefined;
  code.attributes['data-fence'] = label.replace(LISTING_TITLE, '');
  return match.slice(1).find(Boolean);
}

function createTab(label: (HtmlNode | string)[], nodes: HtmlNode[]): HtmlElement {
  return element('div', { class: 'tab' }, element('p', { class: 'box-title' }, ...label), ...nodes);
}

/** A tab starts at each heading. If there are no headings, one starts at each listing that has a title. */
function splitIntoTabs(children: HtmlNode[]): { before: HtmlNode[]; tabs: HtmlElement[] } {
  const { before, sections } = splitIntoSections(children);
  const tabs = sections.map(({ heading, nodes }) => createTab(heading.children, nodes));
  if (tabs.length > 0) return { before, tabs };
  const beforeListings: HtmlNode[] = [];
  for (const node of before) {
    const title = takeListingTitle(node);
    if (title) tabs.push(createTab([title], []));
    (tabs.at(-1)?.children ?? beforeListings).push(node);
  }
  return { before: beforeListings, tabs };
}

/** Without scripts, all of the tabs show. */
export const tabsBlock: BlockRenderer = (block, context) => {
  const { before, tabs } = splitIntoTabs(block.children);
  if (tabs.length === 0) {
    return warnOfWrongContent(block, context, 'a heading or a titled listing for each tab', EXAMPLE);
  }
  context.styles.add('tabs');
  return [...before, element('div', { class: 'box tabs' }, ...tabs)];
};
