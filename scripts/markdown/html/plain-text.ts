import { formulaText, toSuperscript } from './formula-text.js';
import { hasClass, type HtmlElement, type HtmlNode, isInline, textContent, WIKI_TAG } from './tree.js';

const HIDDEN_TAGS = new Set(['script', 'style', 'template', 'iframe', 'noscript', 'svg']);
const STRUCK_OUT_TAGS = new Set(['del', 's', 'strike']);
const EXPONENT = /^(?:[+−-]?\d+|[+−-]|[a-z])$/i;

/** Returns the text to use for an element, or undefined to use the text of its children. */
type TextOverride = (node: HtmlElement) => string | undefined;

function isHidden(node: HtmlElement): boolean {
  return HIDDEN_TAGS.has(node.tag) || hasClass(node, 'footnote-ref') || hasClass(node, 'footnote-backref');
}

function wikiLinkText(node: HtmlElement): string {
  const { label = '', target = '' } = node.attributes;
  const isEmbed = textContent(node).startsWith('!');
  return isEmbed ? '' : label || target;
}

function collectText(node: HtmlNode, override?: TextOverride): string {
  if (node.type !== 'element') return node.type === 'text' ? node.value : '';
  if (isHidden(node)) return '';
  if (node.tag === WIKI_TAG) return wikiLinkText(node);
  const overridden = override?.(node);
  if (overridden !== undefined) return overridden;
  let inner = '';
  for (let index = 0; index < node.children.length; index++) {
    const child = node.children[index];
    if (child) inner += node.tag === 'math' ? textContent(child) : collectText(child, override);
  }
  return isInline(node) ? inner : ` ${inner} `;
}

/** Rewrites the elements whose letters alone would mislead. */
function preserveMeaning(node: HtmlElement): string | undefined {
  if (node.tag === 'math') return formulaText(node);
  if (STRUCK_OUT_TAGS.has(node.tag)) return '';
  if (node.tag !== 'sup') return undefined;
  const text = textContent(node).trim();
  return EXPONENT.test(text) ? toSuperscript(text) : undefined;
}

function collapseWhitespace(text: string): string {
  return text.replace(/[ \t\n]{2,}|[\t\n]/g, ' ').trim();
}

/** The letters that a reader sees, with their white space unchanged. */
export function visibleText(node: HtmlNode): string {
  return collectText(node);
}

/** The letters that a reader sees, on one line. Headings' ids are made of them, so they must never change. */
export function slugText(node: HtmlNode): string {
  return collapseWhitespace(collectText(node));
}

/** What the text says, on one line: `a/b` for a fraction, `10³` for a power, and nothing of what is struck out. */
export function plainText(...nodes: HtmlNode[]): string {
  return collapseWhitespace(nodes.map((node) => collectText(node, preserveMeaning)).join(''));
}
