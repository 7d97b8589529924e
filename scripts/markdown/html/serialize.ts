import { type HtmlElement, type HtmlNode, LITERAL_TAG } from './tree.js';

const VOID = new Set(
  'area base br col embed hr img input keygen link meta param source track wbr basefont bgsound'.split(' '),
);
const RAW_TEXT = new Set(['script', 'style', 'iframe', 'noembed', 'noframes', 'xmp']);
const NEEDS_ESCAPE = /[&<>]/;

function escapeText(value: string): string {
  return NEEDS_ESCAPE.test(value)
    ? value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
    : value;
}

/** For an attribute's value or for text, in HTML and XML alike. */
export function escapeHtml(value: string): string {
  return escapeText(value).replaceAll('"', '&quot;');
}

export function openingTag(tag: string, attributes: Record<string, string | number | undefined>): string {
  let html = `<${tag}`;
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) html += ` ${name}="${escapeHtml(String(value))}"`;
  }
  return `${html}>`;
}

/** Lets a caller leave references in the HTML, to be filled later. */
export interface ReferenceFinder<Reference> {
  element(node: HtmlElement): Reference | undefined;
  attribute(node: HtmlElement, name: string, value: string): (string | Reference)[] | undefined;
  /** The text of a `<style>`. */
  style(css: string): (string | Reference)[] | undefined;
}

export function serializeAroundReferences<Reference>(
  nodes: HtmlNode[],
  finder?: ReferenceFinder<Reference>,
): { pieces: string[]; references: Reference[] } {
  const pieces: string[] = [];
  const references: Reference[] = [];
  let html = '';
  const leave = (reference: Reference): void => {
    pieces.push(html);
    references.push(reference);
    html = '';
  };
  const writeAttribute = (node: HtmlElement, name: string, value: string): void => {
    const withGaps = finder?.attribute(node, name, value);
    html += ` ${name}="${withGaps ? '' : escapeHtml(value)}`;
    withGaps?.forEach((piece) => {
      if (typeof piece === 'string') html += escapeHtml(piece);
      else leave(piece);
    });
    html += '"';
  };
  // In SVG and MathML no element is void or holds raw text, whatever its name.
  const write = (node: HtmlNode, isRawText: boolean, inForeign: boolean): void => {
    if (node.type !== 'element') {
      html += node.type === 'raw' || isRawText ? node.value : escapeText(node.value);
      return;
    }
    if (node.tag === LITERAL_TAG) {
      for (const child of node.children) write(child, false, inForeign);
      return;
    }
    const reference = finder?.element(node);
    if (reference) {
      leave(reference);
      return;
    }
    const { tag, attributes, children } = node;
    html += `<${tag}`;
    for (const name in attributes) writeAttribute(node, name, attributes[name] ?? '');
    html += '>';
    if (VOID.has(tag) && (!inForeign || tag === 'br' || tag === 'img')) return;
    // A parser drops the first line break of these.
    if (
      (tag === 'pre' || tag === 'textarea') &&
      children[0]?.type === 'text' &&
      children[0].value.startsWith('\n')
    )
      html += '\n';
    const isForeign = tag === 'svg' || tag === 'math' || (inForeign && tag !== 'foreignObject');
    const holdsRawText = !inForeign && RAW_TEXT.has(tag);
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      const css =
        tag === 'style' && holdsRawText && child?.type === 'text' ? finder?.style(child.value) : undefined;
      css?.forEach((piece) => {
        if (typeof piece === 'string') html += piece;
        else leave(piece);
      });
      if (child && !css) write(child, holdsRawText, isForeign);
    }
    html += `</${tag}>`;
  };
  for (const node of nodes) write(node, false, false);
  return { pieces: [...pieces, html], references };
}

export function serialize(...nodes: HtmlNode[]): string {
  return serializeAroundReferences<never>(nodes).pieces.join('');
}
