import { translate } from '../../../src/model/strings.js';
import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { element, isElement } from '../html/tree.js';
import { isHeading } from '../passes/heading-ids.js';
import type { BlockRenderer } from './block-renderer.js';
import { withoutWhitespace, findPictures } from './sections.js';

/** Each picture gets a paragraph of its own, so that one with a title becomes a figure. */
const gallery: BlockRenderer = ({ children }) => {
  const pieces = withoutWhitespace(children).flatMap((node) => {
    const pictures = isElement(node, 'p') ? findPictures(node) : [];
    return pictures.length > 0 ? pictures.map((picture) => element('p', {}, picture)) : node;
  });
  return element('div', { class: 'box gallery' }, ...pieces);
};

function cardsFromList(list: HtmlElement): HtmlElement[] {
  return list.children.filter((item) => isElement(item)).map((item) => ({ ...item, tag: 'div' }));
}

function cardsFromHeadings(nodes: HtmlNode[]): HtmlElement[] {
  const cardElements: HtmlElement[] = [];
  for (const node of nodes) {
    const startsCard = cardElements.length === 0 || (isElement(node) && isHeading(node));
    if (startsCard) cardElements.push(element('div'));
    cardElements.at(-1)?.children.push(node);
  }
  return cardElements;
}

/** A card starts at each heading. If the block has only a list, each of its items is a card. */
const cards: BlockRenderer = ({ children }) => {
  const nodes = withoutWhitespace(children);
  const [first] = nodes;
  const isList = nodes.length === 1 && isElement(first, 'ul');
  const cardElements = isList ? cardsFromList(first) : cardsFromHeadings(nodes);
  return element('div', { class: 'box cards' }, ...cardElements);
};

const details: BlockRenderer = ({ argument, children }, { locale }) => {
  const summary = element('summary', {}, argument || translate(locale, 'details'));
  return element('details', {}, summary, ...children);
};

export const layoutBlocks: Record<string, BlockRenderer> = { details, gallery, cards };
