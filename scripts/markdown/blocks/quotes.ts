import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { element, isElement, significantChildren, text } from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';
import { withoutWhitespace, warnOfWrongContent, findPictures, splitIntoSections } from './sections.js';

const QUOTE_EXAMPLE = ['What was said.', '', '— Who said it'];
const TESTIMONIALS_EXAMPLE = ['### Who said it', 'What they said.', '', '— What they do'];

const LEADING_DASH = /^\s*(?:[—–]|--?)\s*/;
const LINE_WITH_DASH = /\n\s*(?:[—–]|--)/;
const LAST_LINE_WITH_DASH = /\n\s*(?:[—–]|--)[^\n]*$/;

function hasCreditDash(node: HtmlNode, index: number): boolean {
  if (node.type !== 'text') return false;
  return LINE_WITH_DASH.test(node.value) || (index === 0 && LEADING_DASH.test(node.value));
}

/** Removes and returns the last paragraph, or the last line of it, if that starts with a dash. */
function takeCredit(nodes: HtmlNode[]): HtmlNode[] {
  const last = nodes.at(-1);
  if (!isElement(last)) return [];
  if (last.tag === 'blockquote') {
    last.children = significantChildren(last);
    return takeCredit(last.children);
  }
  if (last.tag !== 'p') return [];
  const dashIndex = last.children.findLastIndex(hasCreditDash);
  const dashNode = last.children[dashIndex];
  if (dashNode?.type !== 'text') return [];
  const creditStart = Math.max(0, dashNode.value.search(LAST_LINE_WITH_DASH));
  const creditText = dashNode.value.slice(creditStart).replace(LEADING_DASH, '');
  const followingNodes = last.children.splice(dashIndex).slice(1);
  if (creditStart > 0) last.children.push(text(dashNode.value.slice(0, creditStart)));
  if (last.children.length === 0) nodes.pop();
  return [text(creditText), ...followingNodes];
}

function toPortrait(picture: HtmlElement): HtmlElement {
  return { ...picture, attributes: { sizes: '3rem', ...picture.attributes } };
}

/** @param speaker may be empty. Then the credit after the dash is the speaker's name, and otherwise their role. */
function createQuoteFigure(content: HtmlNode[], speaker: HtmlNode[]): HtmlElement {
  const pictureNode = content.find((node) => findPictures(node).length === 1);
  const nodes = content.filter((node) => node !== pictureNode);
  const credit = takeCredit(nodes);
  const words = nodes.flatMap((node) => (isElement(node, 'blockquote') ? node.children : node));
  const figure = element('figure', {}, element('blockquote', {}, ...words));
  const name = speaker.length > 0 ? speaker : credit;
  if (name.length === 0) return figure;

  const role = speaker.length > 0 ? credit : [];
  const portraits = pictureNode ? findPictures(pictureNode).map(toPortrait) : [];
  const byline = element('span', {}, element('strong', {}, ...name), ' ', ...role);
  figure.children.push(element('figcaption', {}, ...portraits, byline));
  return figure;
}

const quotation: BlockRenderer = (block, context) => {
  const nodes = withoutWhitespace(block.children);
  if (nodes.length === 0) return warnOfWrongContent(block, context, 'some words', QUOTE_EXAMPLE);
  context.styles.add('quotes');
  const figure = createQuoteFigure(nodes, block.argument ? [text(block.argument)] : []);
  figure.attributes.class = 'quote';
  return figure;
};

/** Each testimonial has a heading with a name, or is a quotation with its own credit. */
const testimonials: BlockRenderer = (block, context) => {
  const { before, sections } = splitIntoSections(block.children);
  const hasHeadings = sections.length > 0;
  const hasOnlyQuotations = before.length > 0 && before.every((node) => isElement(node, 'blockquote'));
  if (!hasHeadings && !hasOnlyQuotations) {
    return warnOfWrongContent(block, context, 'a heading with a name for each', TESTIMONIALS_EXAMPLE);
  }
  context.styles.add('quotes');
  const figures = hasHeadings
    ? sections.map(({ heading, nodes }) => createQuoteFigure(nodes, heading.children))
    : before.map((node) => createQuoteFigure([node], []));
  const box = element('div', { class: 'box testimonials' }, ...figures);
  return hasHeadings ? [...before, box] : box;
};

export const quoteBlocks: Record<string, BlockRenderer> = { quote: quotation, testimonials };
