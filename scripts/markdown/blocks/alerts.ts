import { translate } from '../../../src/model/strings.js';
import {
  replaceElement,
  eachElement,
  element,
  type HtmlElement,
  type HtmlNode,
  isElement,
  significantChildren,
  removeElement,
} from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { BlockRenderer } from './block-renderer.js';

/** GitHub's five kinds, and the names that other tools have for them. */
const KINDS = {
  note: 'note',
  tip: 'tip',
  important: 'important',
  warning: 'warning',
  caution: 'caution',
  info: 'note',
  danger: 'caution',
};
const MARKER = new RegExp(`^\\s*\\[!(${Object.keys(KINDS).join('|')})\\][+-]?[ \\t]*(.*)(\\n?)`, 'i');

function alert(name: string, title: string, children: HtmlNode[], { locale }: RenderContext): HtmlElement {
  const kind = KINDS[name.toLowerCase() as keyof typeof KINDS];
  return element(
    'div',
    { class: `box alert alert-${kind}`, role: 'note' },
    element('p', { class: 'box-title' }, title || translate(locale, kind)),
    ...children,
  );
}

export const alertBlocks: Record<string, BlockRenderer> = Object.fromEntries(
  Object.keys(KINDS).map((name): [string, BlockRenderer] => [
    name,
    ({ argument, children }, context) => alert(name, argument, children, context),
  ]),
);

/** `> [!NOTE]`, with a title after it if the author likes. */
export function makeAlerts(tree: HtmlElement, context: RenderContext): void {
  if (!context.config.markdown.alerts || !context.markdown.includes('[!')) return;
  eachElement(tree, (quote) => {
    const [paragraph] = quote.tag === 'blockquote' ? significantChildren(quote) : [];
    const [first, second] = isElement(paragraph, 'p') ? paragraph.children : [];
    const [whole, name = '', title = '', lineEnd] =
      (first?.type === 'text' ? MARKER.exec(first.value) : null) ?? [];
    if (whole === undefined || first?.type !== 'text' || !isElement(paragraph)) return;
    // Words that run on into markup are the text's start, not a title.
    const isTitle = Boolean(lineEnd) || !second || isElement(second, 'br');
    first.value = (isTitle ? '' : title) + first.value.slice(whole.length);
    if (first.value === '' && isElement(second, 'br')) removeElement(second, paragraph);
    if (significantChildren(paragraph).length === 0) removeElement(paragraph, quote);
    replaceElement(quote, alert(name, isTitle ? title.trim() : '', quote.children, context));
  });
}
