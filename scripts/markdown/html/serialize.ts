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

/** Escapes an attribute's value or text, in HTML and XML alike. */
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
  /** Takes the text of a `<style>`. */
  style(css: string): (string | Reference)[] | undefined;
}

/** A parser drops the first line break of a `pre` or a `textarea`. */
function losesFirstLineBreak({ tag, children }: HtmlElement): boolean {
  if (tag !== 'pre' && tag !== 'textarea') return false;
  const first = children[0];
  return first?.type === 'text' && first.value.startsWith('\n');
}

class HtmlWriter<Reference> {
  private readonly pieces: string[] = [];
  private readonly references: Reference[] = [];
  /** What has been written since the last reference. */
  private html = '';

  constructor(private readonly finder?: ReferenceFinder<Reference>) {}

  /** @param isInForeign is true in SVG and MathML, where HTML's rules for void elements and raw text don't apply. */
  writeNode(node: HtmlNode, isInForeign: boolean): void {
    if (node.type !== 'element') {
      this.html += node.type === 'raw' ? node.value : escapeText(node.value);
    } else if (node.tag === LITERAL_TAG) {
      for (const child of node.children) this.writeNode(child, isInForeign);
    } else {
      const reference = this.finder?.element(node);
      if (reference) this.addReference(reference);
      else this.writeElement(node, isInForeign);
    }
  }

  finish(): { pieces: string[]; references: Reference[] } {
    return { pieces: [...this.pieces, this.html], references: this.references };
  }

  private writeElement(node: HtmlElement, isInForeign: boolean): void {
    const { tag, attributes, children } = node;
    this.html += `<${tag}`;
    for (const name in attributes) this.writeAttribute(node, name, attributes[name] ?? '');
    this.html += '>';
    if (VOID.has(tag) && (!isInForeign || tag === 'br' || tag === 'img')) return;
    if (losesFirstLineBreak(node)) this.html += '\n';
    const holdsForeign = tag === 'svg' || tag === 'math' || (isInForeign && tag !== 'foreignObject');
    const holdsRawText = !isInForeign && RAW_TEXT.has(tag);
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (holdsRawText && child?.type === 'text') this.writeRawText(tag, child.value);
      else if (child) this.writeNode(child, holdsForeign);
    }
    this.html += `</${tag}>`;
  }

  private writeAttribute(node: HtmlElement, name: string, value: string): void {
    const pieces = this.finder?.attribute(node, name, value);
    if (!pieces) {
      this.html += ` ${name}="${escapeHtml(value)}"`;
      return;
    }
    this.html += ` ${name}="`;
    for (const piece of pieces) {
      if (typeof piece === 'string') this.html += escapeHtml(piece);
      else this.addReference(piece);
    }
    this.html += '"';
  }

  private writeRawText(tag: string, text: string): void {
    const cssPieces = tag === 'style' ? this.finder?.style(text) : undefined;
    for (const piece of cssPieces ?? [text]) {
      if (typeof piece === 'string') this.html += piece;
      else this.addReference(piece);
    }
  }

  private addReference(reference: Reference): void {
    this.pieces.push(this.html);
    this.references.push(reference);
    this.html = '';
  }
}

/** Returns the references that `finder` finds, and the HTML before, between and after them. */
export function serializeAroundReferences<Reference>(
  nodes: HtmlNode[],
  finder?: ReferenceFinder<Reference>,
): { pieces: string[]; references: Reference[] } {
  const writer = new HtmlWriter(finder);
  for (const node of nodes) writer.writeNode(node, false);
  return writer.finish();
}

export function serialize(...nodes: HtmlNode[]): string {
  return serializeAroundReferences<never>(nodes).pieces.join('');
}
