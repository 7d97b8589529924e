import { defaultTreeAdapter as tree, type DefaultTreeAdapterTypes, html, parse } from 'parse5';

export type Element = DefaultTreeAdapterTypes.Element;

export const parseDocument = (text: string): DefaultTreeAdapterTypes.Document => parse(text);

export function elementsOf(parent: DefaultTreeAdapterTypes.ParentNode): Element[] {
  return parent.childNodes.flatMap((node) => (tree.isElementNode(node) ? [node, ...elementsOf(node)] : []));
}

export function createElement(tag: string, attributes: Record<string, string>, text?: string): Element {
  const attrs = Object.entries(attributes).map(([name, value]) => ({ name, value }));
  const element = tree.createElement(tag, html.NS.HTML, attrs);
  if (text) tree.insertText(element, text);
  return element;
}

export function attributesOf({ attrs }: Element): Record<string, string> {
  return Object.fromEntries(attrs.map(({ name, value }) => [name, value]));
}
