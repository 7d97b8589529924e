import type { TocItem } from '../../../src/model/entry.js';
import type { HtmlElement } from '../../config/plugin.js';
import { plainText } from '../html/plain-text.js';
import { replaceElement, eachElement, element, hasClass } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

export const TOC_MARKER = /^\s*\[\[_?toc_?\]\]\s*$/i;
/** More markers than this in one post stay text, as each one repeats the whole list. */
const MAX_MARKERS = 20;

function toTocItems(headings: HtmlElement[]): TocItem[] {
  const items: TocItem[] = [];
  let section: TocItem | undefined;
  for (const heading of headings) {
    const item: TocItem = { id: heading.attributes.id ?? '', title: plainText(heading), children: [] };
    if (item.title === '') continue;
    if (heading.tag === 'h2') {
      section = item;
      items.push(item);
    } else {
      (section?.children ?? items).push(item);
    }
  }
  return items;
}

function toList(items: TocItem[]): HtmlElement {
  const list = element('ul');
  for (const { id, title, children } of items) {
    const item = element('li', {}, element('a', { href: `#${id}` }, title));
    if (children.length > 0) item.children.push(toList(children));
    list.children.push(item);
  }
  return list;
}

function isMarker({ tag, children }: HtmlElement): boolean {
  if (tag !== 'p' || children.length !== 1) return false;
  return children[0]?.type === 'text' && TOC_MARKER.test(children[0].value);
}

/** The headings in footnotes, a hero or a grid don't start sections of the text. */
function isOutsideOutline(node: HtmlElement): boolean {
  if (hasClass(node, 'footnotes')) return true;
  return hasClass(node, 'box') && (hasClass(node, 'items') || hasClass(node, 'hero'));
}

/** Fills each `[[toc]]` with the headings after it, and records the contents of the whole post. */
export function buildToc(tree: HtmlElement, _: RenderContext, state: PassState): void {
  const headings: HtmlElement[] = [];
  const markers: { marker: HtmlElement; headingsBefore: number }[] = [];
  eachElement(tree, (node) => {
    if (node.tag === 'h2' || node.tag === 'h3') headings.push(node);
    else if (isMarker(node)) markers.push({ marker: node, headingsBefore: headings.length });
    return !isOutsideOutline(node);
  });
  for (const { marker, headingsBefore } of markers.slice(0, MAX_MARKERS)) {
    const list = toList(toTocItems(headings.slice(headingsBefore)));
    list.attributes.class = 'toc';
    replaceElement(marker, list);
  }
  state.toc = toTocItems(headings);
}
