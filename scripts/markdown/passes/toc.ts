import type { TocItem } from '../../../src/model/entry.js';
import type { HtmlElement } from '../../config/plugin.js';
import { plainText } from '../html/plain-text.js';
import { replaceElement, eachElement, element, hasClass } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

export const TOC_MARKER = /^\s*\[\[_?toc_?\]\]\s*$/i;
/** More markers than this in one post stay text, as each one repeats the whole list. */
const MAX_MARKERS = 20;

function nest(headings: HtmlElement[]): TocItem[] {
  const items: TocItem[] = [];
  let section: TocItem | undefined;
  for (const heading of headings) {
    const item: TocItem = { id: heading.attributes.id ?? '', title: plainText(heading), children: [] };
    if (item.title === '') continue;
    if (heading.tag === 'h2') items.push((section = item));
    else (section?.children ?? items).push(item);
  }
  return items;
}

function toList(items: TocItem[]): HtmlElement {
  const children = items.map(({ id, title, children: inner }) =>
    element('li', {}, element('a', { href: `#${id}` }, title), ...(inner.length > 0 ? [toList(inner)] : [])),
  );
  return { ...element('ul'), children };
}

function isMarker({ tag, children }: HtmlElement): boolean {
  return (
    tag === 'p' && children.length === 1 && children[0]?.type === 'text' && TOC_MARKER.test(children[0].value)
  );
}

/** Fills each `[[toc]]` with the headings after it, and gives the contents of the whole post. */
export function buildToc(tree: HtmlElement, _: RenderContext, found: PassState): void {
  const headings: HtmlElement[] = [];
  const markers: [HtmlElement, number][] = [];
  eachElement(tree, (node) => {
    if (node.tag === 'h2' || node.tag === 'h3') headings.push(node);
    else if (isMarker(node)) markers.push([node, headings.length]);
    // The headings of a hero or a grid are no parts of the text.
    return (
      !hasClass(node, 'footnotes') &&
      !(hasClass(node, 'box') && (hasClass(node, 'items') || hasClass(node, 'hero')))
    );
  });
  for (const [marker, headingsBefore] of markers.slice(0, MAX_MARKERS)) {
    replaceElement(marker, { ...toList(nest(headings.slice(headingsBefore))), attributes: { class: 'toc' } });
  }
  found.toc = nest(headings);
}
