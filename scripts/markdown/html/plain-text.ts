import { formulaText, toSuperscript } from './formula-text.js';
import { hasClass, type HtmlElement, type HtmlNode, isInline, textContent, WIKI_TAG } from './tree.js';

const UNREAD = new Set(['script', 'style', 'template', 'iframe', 'noscript', 'svg']);

/** Gives the text of an element whose letters alone would mislead, or nothing for any other. */
type Wording = (node: HtmlElement) => string | undefined;

function read(node: HtmlNode, wording?: Wording): string {
  if (node.type !== 'element') return node.type === 'text' ? node.value : '';
  if (UNREAD.has(node.tag) || hasClass(node, 'footnote-ref') || hasClass(node, 'footnote-backref')) return '';
  if (node.tag === WIKI_TAG)
    return textContent(node).startsWith('!')
      ? ''
      : ([node.attributes.label, node.attributes.target].find(Boolean) ?? '');
  const worded = wording?.(node);
  if (worded !== undefined) return worded;
  let inner = '';
  for (let index = 0; index < node.children.length; index++) {
    const child = node.children[index];
    if (child) inner += node.tag === 'math' ? textContent(child) : read(child, wording);
  }
  return isInline(node) ? inner : ` ${inner} `;
}

const truly: Wording = (node) => {
  if (node.tag === 'math') return formulaText(node);
  if (node.tag === 'del' || node.tag === 's' || node.tag === 'strike') return '';
  if (node.tag !== 'sup') return undefined;
  const text = textContent(node).trim();
  return /^(?:[+−-]?\d+|[+−-]|[a-z])$/i.test(text) ? toSuperscript(text) : undefined;
};

const onOneLine = (text: string): string => text.replace(/[ \t\n]{2,}|[\t\n]/g, ' ').trim();

/** The letters that a reader sees, on one line. Headings' ids are made of them, so they must never change. */
export function slugText(node: HtmlNode): string {
  return onOneLine(read(node));
}

/** The same with its white space as it comes. */
export function visibleText(node: HtmlNode): string {
  return read(node);
}

/** What the text says, on one line: `a/b` for a fraction, `10³` for a power, and nothing of what is struck out. */
export function plainText(...nodes: HtmlNode[]): string {
  return onOneLine(nodes.map((node) => read(node, truly)).join(''));
}
