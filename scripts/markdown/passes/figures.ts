import {
  replaceElement,
  eachElement,
  element,
  type HtmlElement,
  isElement,
  significantChildren,
  soleChild,
} from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

/** A picture among this many first blocks is likely to be on the first screen. */
const LEADING_BLOCKS = 2;

/** An image alone in a paragraph, with a title, becomes a figure with that caption. */
export function makeFigures(tree: HtmlElement, _: RenderContext, { tags }: PassState): void {
  if (!tags.has('img')) return;
  eachElement(tree, (node) => {
    if (node.tag !== 'p') return;
    const content = soleChild(node);
    const image = isElement(content, 'a') ? soleChild(content) : content;
    if (!content || !isElement(image, 'img') || !image.attributes.title) return;
    const caption = element('figcaption', {}, image.attributes.title);
    replaceElement(node, element('figure', node.attributes, content, caption));
    delete image.attributes.title;
  });
}

/** Pictures load lazily, except for the one that leads the page. */
export function setImageLoading(tree: HtmlElement, { fields }: RenderContext, { tags }: PassState): void {
  if (!tags.has('img')) return;
  let hasLeadingImage = fields.image !== undefined;
  significantChildren(tree).forEach((block, index) => {
    eachElement(element('div', {}, block), ({ tag, attributes }) => {
      if (tag !== 'img') return;
      if (hasLeadingImage || index >= LEADING_BLOCKS) attributes.loading ??= 'lazy';
      else attributes.fetchpriority ??= 'high';
      hasLeadingImage = true;
    });
  });
}
