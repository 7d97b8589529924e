import { translate } from '../../../src/model/strings.js';
import type { HtmlElement } from '../../config/plugin.js';
import { element, isElement } from '../html/tree.js';
import { isHeading } from '../passes/heading-ids.js';
import type { BlockRenderer } from './block-renderer.js';
import { withoutWhitespace, picturesOf } from './sections.js';

/** Each picture gets a paragraph of its own, so that one with a title becomes a figure. */
const gallery: BlockRenderer = ({ children }) => {
  const pieces = withoutWhitespace(children).flatMap((node) => {
    const pictures = isElement(node, 'p') ? picturesOf(node) : [];
    return pictures.length > 0 ? pictures.map((picture) => element('p', {}, picture)) : node;
  });
  return element('div', { class: 'box gallery' }, ...pieces);
};

/** A card starts at each heading; without headings, each item of a list is one. */
const cards: BlockRenderer = ({ children }) => {
  const nodes = withoutWhitespace(children);
  const [only] = nodes;
  const made: HtmlElement[] = [];
  if (nodes.length === 1 && isElement(only, 'ul'))
    made.push(...only.children.filter((item) => isElement(item)).map((item) => ({ ...item, tag: 'div' })));
  else {
    for (const node of nodes) {
      if (made.length === 0 || (isElement(node) && isHeading(node))) made.push(element('div'));
      made.at(-1)?.children.push(node);
    }
  }
  return element('div', { class: 'box cards' }, ...made);
};

export const layoutBlocks: Record<string, BlockRenderer> = {
  details: ({ argument, children }, { locale }) =>
    element('details', {}, element('summary', {}, argument || translate(locale, 'details')), ...children),
  gallery,
  cards,
};
