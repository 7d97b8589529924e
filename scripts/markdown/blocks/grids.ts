import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { addClass, eachElement, element, hasClass, isElement, soleChild, text } from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';
import {
  withoutWhitespace,
  warnOfWrongContent,
  findPictures,
  type Section,
  splitIntoSections,
  withButtons,
} from './sections.js';

const GRID_EXAMPLE = ['### A heading', 'Its text.', '### Another', 'Its text.'];
const COLUMNS_EXAMPLE = ['One column.', '', '---', '', 'Another.'];

/** A short text with a digit in it, before a colon or a dash. */
const LEADING_DATE = /^(.{0,40}?\d.{0,20}?)(?::| [–—-]) +(?=\S|$)/;

/** Makes the renderer of a block in which each heading starts an item. */
function createItemsBlock(
  tag: 'div' | 'ol',
  styleSheet: string,
  renderItem: (section: Section) => HtmlElement,
): BlockRenderer {
  return (block, context) => {
    const { before, sections } = splitIntoSections(block.children);
    if (sections.length === 0) {
      return warnOfWrongContent(block, context, 'a heading for each item', GRID_EXAMPLE);
    }
    context.styles.add(styleSheet);
    const box = element(tag, { class: `box items ${block.name}` }, ...sections.map(renderItem));
    if (tag === 'ol') box.attributes.role = 'list';
    return [...before, box];
  };
}

/** An item's picture comes first, wherever it was written. */
function renderPicturedItem({ heading, nodes }: Section, sizes: string): HtmlElement {
  const pictureNode = nodes.find((node) => findPictures(node).length === 1);
  const pictures = pictureNode ? findPictures(pictureNode) : [];
  eachElement(element('div', {}, ...pictures), ({ tag, attributes }) => {
    if (tag === 'img') attributes.sizes ??= sizes;
  });
  return element('div', {}, ...pictures, heading, ...nodes.filter((node) => node !== pictureNode));
}

function renderFeature(section: Section): HtmlElement {
  return renderPicturedItem(section, '(min-width: 40rem) 22rem, 92vw');
}

function renderTeamMember(section: Section): HtmlElement {
  return renderPicturedItem(section, '7rem');
}

/** The number is written as a heading, but it is not one of the page's headings. */
function renderStatistic({ heading, nodes }: Section): HtmlElement {
  return element('div', {}, element('p', { class: 'figure' }, ...heading.children), ...nodes);
}

/** A plan's first paragraph is its price. A plan whose heading is bold stands out. */
function renderPlan({ heading, nodes }: Section): HtmlElement {
  const content = nodes.map(withButtons);
  const [first] = content;
  if (isElement(first, 'p') && !hasClass(first, 'buttons')) addClass(first, 'price');
  const plan = element('div', {}, heading, ...content);
  if (isElement(soleChild(heading), 'strong')) addClass(plan, 'featured');
  return plan;
}

function renderListItem({ heading, nodes }: Section): HtmlElement {
  return element('li', {}, heading, ...nodes);
}

/** In `### 2019: Founded`, the date is set apart. */
function renderTimelineEvent(section: Section): HtmlElement {
  const { children } = section.heading;
  const [first] = children;
  const headingText = first?.type === 'text' ? first.value : '';
  const [prefix, date] = LEADING_DATE.exec(headingText) ?? [];
  if (prefix && date) {
    const rest = text(` ${headingText.slice(prefix.length)}`);
    children.splice(0, 1, element('span', { class: 'when' }, date), rest);
  }
  return renderListItem(section);
}

const stepsFromHeadings = createItemsBlock('ol', 'timeline', renderListItem);

/** The steps are written as a numbered list, or with a heading each. */
const steps: BlockRenderer = (block, context) => {
  const nodes = withoutWhitespace(block.children);
  const [list] = nodes;
  if (nodes.length > 1 || !isElement(list, 'ol')) return stepsFromHeadings(block, context);
  context.styles.add('timeline');
  return { ...list, attributes: { class: 'box items steps', role: 'list' } };
};

function splitAtRules(children: HtmlNode[]): HtmlNode[][] {
  const groups: HtmlNode[][] = [[]];
  for (const node of withoutWhitespace(children)) {
    if (isElement(node, 'hr')) groups.push([]);
    else groups.at(-1)?.push(node);
  }
  return groups;
}

function splitAtHeadings(children: HtmlNode[]): HtmlNode[][] {
  const { before, sections } = splitIntoSections(children);
  const groups = sections.map(({ heading, nodes }) => [heading, ...nodes]);
  return before.length > 0 ? [before, ...groups] : groups;
}

/** A column ends at each rule. If there are no rules, one starts at each heading. */
const columns: BlockRenderer = (block, context) => {
  let groups = splitAtRules(block.children);
  if (groups.length < 2) groups = splitAtHeadings(block.children);
  if (groups.length < 2) {
    return warnOfWrongContent(block, context, 'a rule or a heading between its columns', COLUMNS_EXAMPLE);
  }
  context.styles.add('grids');
  return element('div', { class: 'box columns' }, ...groups.map((nodes) => element('div', {}, ...nodes)));
};

export const gridBlocks: Record<string, BlockRenderer> = {
  features: createItemsBlock('div', 'grids', renderFeature),
  team: createItemsBlock('div', 'grids', renderTeamMember),
  stats: createItemsBlock('div', 'grids', renderStatistic),
  pricing: createItemsBlock('div', 'pricing', renderPlan),
  timeline: createItemsBlock('ol', 'timeline', renderTimelineEvent),
  steps,
  columns,
};
