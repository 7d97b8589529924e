import type { HtmlElement, HtmlNode, HtmlText } from '../../config/plugin.js';

export type { HtmlElement, HtmlNode, HtmlText };

/** Holds text that no pass may read as syntax. Only that text is written. */
export const LITERAL_TAG = 'pf-literal';
/** A `[[wiki link]]`, whose target is looked up when the site is linked. */
export const WIKI_TAG = 'pf-wiki';

/** Elements whose text is not prose, so that no pass rewrites it. */
const VERBATIM = new Set([
  LITERAL_TAG,
  WIKI_TAG,
  ...'pre code kbd samp tt script style textarea iframe noembed noframes xmp math svg template'.split(' '),
]);
const INLINE = new Set([
  LITERAL_TAG,
  ...'a abbr b cite code del em i ins kbd mark math q s samp small span strong sub sup time u var'.split(' '),
]);

export function text(value: string): HtmlText {
  return { type: 'text', value };
}

export function element(
  tag: string,
  attributes: Record<string, string> = {},
  ...children: (HtmlNode | string)[]
): HtmlElement {
  return {
    type: 'element',
    tag,
    attributes,
    children: children.map((child) => (typeof child === 'string' ? text(child) : child)),
  };
}

export function isElement(node: HtmlNode | undefined, tag?: string): node is HtmlElement {
  return node?.type === 'element' && (tag === undefined || node.tag === tag);
}

export const isInline = ({ tag }: HtmlElement): boolean => INLINE.has(tag);
export const isVerbatim = ({ tag }: HtmlElement): boolean => VERBATIM.has(tag);

export function hasClass(node: HtmlElement, name: string): boolean {
  const classes = node.attributes.class;
  return classes !== undefined && classes.includes(name) && classes.split(/\s+/).includes(name);
}

export function addClass(node: HtmlElement, name: string): void {
  if (!hasClass(node, name)) node.attributes.class = `${node.attributes.class ?? ''} ${name}`.trim();
}

/** The children without white space between them. */
export function significantChildren(node: HtmlElement): HtmlNode[] {
  return node.children.filter((child) => child.type !== 'text' || child.value.trim() !== '');
}

/** Returns the element's child if, apart from white space, it has exactly one. */
export function soleChild(node: HtmlElement): HtmlNode | undefined {
  const children = significantChildren(node);
  return children.length === 1 ? children[0] : undefined;
}

/** Visits each element below `parent` in reading order. Return false to pass over what is inside it. */
export function eachElement(
  parent: HtmlElement,
  visit: (node: HtmlElement, parent: HtmlElement) => unknown,
): void {
  // The walks of a tree loop by index, because an iterator for each element costs more than most passes do.
  const { children } = parent;
  for (let index = 0; index < children.length; index++) {
    const child = children[index];
    if (child?.type === 'element' && visit(child, parent) !== false) eachElement(child, visit);
  }
}

/** The tags in a tree, so that a pass with nothing to do need not walk it. */
export function tagsIn(tree: HtmlElement): Set<string> {
  const tags = new Set<string>();
  eachElement(tree, ({ tag }) => tags.add(tag));
  return tags;
}

/** Gives an element new content in place, so that its parent need not be searched. */
export function replaceElement(node: HtmlElement, replacement: HtmlElement): void {
  Object.assign(node, replacement);
}

export function removeElement(node: HtmlElement, parent: HtmlElement): void {
  parent.children = parent.children.filter((child) => child !== node);
}

/** Visits each text outside code. Return nodes to put them in its place. */
export function eachProseText(
  parent: HtmlElement,
  visit: (node: HtmlText, link?: HtmlElement) => HtmlNode[] | undefined,
  link?: HtmlElement,
): void {
  let replacements: Map<HtmlNode, HtmlNode[]> | undefined;
  for (let index = 0; index < parent.children.length; index++) {
    const child = parent.children[index];
    if (child?.type === 'text') {
      const nodes = visit(child, link);
      if (!nodes) continue;
      replacements ??= new Map();
      replacements.set(child, nodes);
    } else if (child?.type === 'element' && !VERBATIM.has(child.tag)) {
      eachProseText(child, visit, child.tag === 'a' ? child : link);
    }
  }
  if (replacements) parent.children = parent.children.flatMap((child) => replacements.get(child) ?? child);
}

/** Splits a text at the matches of a global pattern, with a node in the place of each. */
export function splitText(
  value: string,
  pattern: RegExp,
  createNode: (match: RegExpExecArray) => HtmlNode,
): HtmlNode[] {
  const nodes: HtmlNode[] = [];
  let end = 0;
  for (const match of value.matchAll(pattern)) {
    nodes.push(text(value.slice(end, match.index)), createNode(match));
    end = match.index + match[0].length;
  }
  return [...nodes, text(value.slice(end))];
}

export function textContent(node: HtmlNode): string {
  if (node.type === 'element') return node.children.map(textContent).join('');
  return node.type === 'text' ? node.value : '';
}
