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
import { sequence } from '../patterns.js';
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
const KIND_MARK = new RegExp(String.raw`^\s*\[!(${Object.keys(KINDS).join('|')})\]`);
/** Obsidian folds an alert that has one of these signs. */
const OPTIONAL_FOLD_SIGN = /[+-]?/;
const REST_OF_LINE = /[ \t]*(.*)(\n?)/;
const MARKER = sequence([KIND_MARK, OPTIONAL_FOLD_SIGN, REST_OF_LINE], 'i');

function createAlert(
  name: string,
  title: string,
  children: HtmlNode[],
  { locale }: RenderContext,
): HtmlElement {
  const kind = KINDS[name.toLowerCase() as keyof typeof KINDS];
  return element(
    'div',
    { class: `box alert alert-${kind}`, role: 'note' },
    element('p', { class: 'box-title' }, title || translate(locale, kind)),
    ...children,
  );
}

const alert: BlockRenderer = ({ name, argument, children }, context) =>
  createAlert(name, argument, children, context);

export const alertBlocks: Record<string, BlockRenderer> = Object.fromEntries(
  Object.keys(KINDS).map((name) => [name, alert]),
);

function convertIfAlert(quote: HtmlElement, context: RenderContext): void {
  const [paragraph] = significantChildren(quote);
  if (!isElement(paragraph, 'p')) return;
  const [first, second] = paragraph.children;
  if (first?.type !== 'text') return;
  const match = MARKER.exec(first.value);
  if (!match) return;
  const [marker, name = '', words = '', lineBreak] = match;
  // Words that run on into markup are the start of the text, and not a title.
  const isTitle = Boolean(lineBreak) || !second || isElement(second, 'br');
  const rest = first.value.slice(marker.length);
  first.value = isTitle ? rest : words + rest;
  if (first.value === '' && isElement(second, 'br')) removeElement(second, paragraph);
  if (significantChildren(paragraph).length === 0) removeElement(paragraph, quote);
  replaceElement(quote, createAlert(name, isTitle ? words.trim() : '', quote.children, context));
}

/** Turns a quotation that starts with `[!NOTE]` into an alert. A title may follow the marker. */
export function makeAlerts(tree: HtmlElement, context: RenderContext): void {
  if (!context.config.markdown.alerts || !context.markdown.includes('[!')) return;
  eachElement(tree, (node) => {
    if (node.tag === 'blockquote') convertIfAlert(node, context);
  });
}
