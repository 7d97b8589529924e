import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { element, isElement, significantChildren, text } from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';
import { withoutWhitespace, warnOfWrongContent, picturesOf, sectionsOf } from './sections.js';

const DASH = /^\s*(?:[—–]|--?)\s*/;

/** Takes a last paragraph, or the last line of one, that starts with a dash. */
function takeCredit(nodes: HtmlNode[]): HtmlNode[] {
  const last = nodes.at(-1);
  if (!isElement(last)) return [];
  if (last.tag === 'blockquote') return takeCredit((last.children = significantChildren(last)));
  if (last.tag !== 'p') return [];
  const at = last.children.findLastIndex(
    (node, index) =>
      node.type === 'text' && (/\n\s*(?:[—–]|--)/.test(node.value) || (index === 0 && DASH.test(node.value))),
  );
  const start = last.children[at];
  if (start?.type !== 'text') return [];
  const cut = Math.max(0, start.value.search(/\n\s*(?:[—–]|--)[^\n]*$/));
  const credit = [text(start.value.slice(cut).replace(DASH, '')), ...last.children.splice(at).slice(1)];
  if (cut > 0) last.children.push(text(start.value.slice(0, cut)));
  if (last.children.length === 0) nodes.pop();
  return credit;
}

/** @param who where it is not the last line of the words. */
function said(written: HtmlNode[], who: HtmlNode[]): HtmlElement {
  const holder = written.find((node) => picturesOf(node).length === 1);
  const nodes = written.filter((node) => node !== holder);
  const role = takeCredit(nodes);
  const [name, rest] = who.length > 0 ? [who, role] : [role, []];
  const words = nodes.flatMap((node) => (isElement(node, 'blockquote') ? node.children : node));
  const portraits = (holder ? picturesOf(holder) : []).map((one) => ({
    ...one,
    attributes: { sizes: '3rem', ...one.attributes },
  }));
  const credit = element('span', {}, element('strong', {}, ...name), ' ', ...rest);
  return element(
    'figure',
    {},
    element('blockquote', {}, ...words),
    ...(name.length > 0 ? [element('figcaption', {}, ...portraits, credit)] : []),
  );
}

const quotation: BlockRenderer = (block, context) => {
  const nodes = withoutWhitespace(block.children);
  if (nodes.length === 0)
    return warnOfWrongContent(block, context, 'some words', ['What was said.', '', '— Who said it']);
  context.styles.add('quotes');
  return { ...said(nodes, block.argument ? [text(block.argument)] : []), attributes: { class: 'quote' } };
};

/** Each has a heading with a name, or is a quotation with its own credit. */
const testimonials: BlockRenderer = (block, context) => {
  const { before, sections } = sectionsOf(block.children);
  const isQuoted =
    sections.length === 0 && before.length > 0 && before.every((node) => isElement(node, 'blockquote'));
  if (sections.length === 0 && !isQuoted)
    return warnOfWrongContent(block, context, 'a heading with a name for each', [
      '### Who said it',
      'What they said.',
      '',
      '— What they do',
    ]);
  context.styles.add('quotes');
  const all = isQuoted
    ? before.map((node) => said([node], []))
    : sections.map(({ heading, nodes }) => said(nodes, heading.children));
  return [...(isQuoted ? [] : before), element('div', { class: 'box testimonials' }, ...all)];
};

export const quoteBlocks: Record<string, BlockRenderer> = { quote: quotation, testimonials };
