import {
  replaceElement,
  eachElement,
  element,
  type HtmlElement,
  isElement,
  significantChildren,
} from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

/** A picture among this many first blocks is likely to be on the first screen. */
const LEADING_BLOCKS = 2;

function soleChild(node: HtmlElement): HtmlElement | undefined {
  const [only, second] = significantChildren(node);
  return !second && isElement(only) ? only : undefined;
}

/** An image alone in a paragraph, with a title, becomes a figure with that caption. */
export function makeFigures(tree: HtmlElement, _: RenderContext, { tags }: PassState): void {
  if (!tags.has('img')) return;
  eachElement(tree, (node) => {
    const content = node.tag === 'p' ? soleChild(node) : undefined;
    const image = content?.tag === 'a' ? soleChild(content) : content;
    if (!content || image?.tag !== 'img' || !image.attributes.title) return;
    replaceElement(
      node,
      element('figure', node.attributes, content, element('figcaption', {}, image.attributes.title)),
    );
    delete image.attributes.title;
  });
}

/** Pictures load lazily, but for the one that leads the page. */
export function setImageLoading(tree: HtmlElement, { fields }: RenderContext, { tags }: PassState): void {
  if (!tags.has('img')) return;
  let hasLeader = fields.image !== undefined;
  significantChildren(tree).forEach((block, index) => {
    eachElement(element('div', {}, block), ({ tag, attributes }) => {
      if (tag !== 'img') return;
      if (hasLeader || index >= LEADING_BLOCKS) attributes.loading ??= 'lazy';
      else attributes.fetchpriority ??= 'high';
      hasLeader = true;
    });
  });
}
