import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { addClass, element, isElement, significantChildren } from '../html/tree.js';
import { isHeading } from '../passes/heading-ids.js';
import type { RenderContext } from '../render-context.js';
import type { ParsedBlock } from './find-blocks.js';

/** A heading, and all up to the next of its level. */
export interface Section {
  heading: HtmlElement;
  nodes: HtmlNode[];
}

export const withoutWhitespace = (children: HtmlNode[]): HtmlNode[] =>
  significantChildren(element('div', {}, ...children));

/** Cuts a block's content at each heading of the first one's level. */
export function sectionsOf(children: HtmlNode[]): { before: HtmlNode[]; sections: Section[] } {
  const nodes = withoutWhitespace(children);
  const level = nodes.find((node): node is HtmlElement => isElement(node) && isHeading(node))?.tag;
  const before: HtmlNode[] = [];
  const sections: Section[] = [];
  for (const node of nodes)
    if (level && isElement(node, level)) sections.push({ heading: node, nodes: [] });
    else (sections.at(-1)?.nodes ?? before).push(node);
  return { before, sections };
}

function partsOfParagraph(node: HtmlNode): HtmlNode[] | undefined {
  return isElement(node, 'p')
    ? significantChildren(node).filter((one): boolean => !isElement(one, 'br'))
    : undefined;
}

/** The pictures of a paragraph that has nothing else, each with its link if it has one. */
export function picturesOf(node: HtmlNode): HtmlElement[] {
  const isPicture = (one: HtmlNode): one is HtmlElement =>
    isElement(one, 'img') || (isElement(one, 'a') && isElement(significantChildren(one)[0], 'img'));
  const inner = partsOfParagraph(node) ?? [node];
  return inner.every(isPicture) ? inner : [];
}

/** A paragraph of links alone becomes a row of buttons. */
export function withButtons(node: HtmlNode): HtmlNode {
  const inner = partsOfParagraph(node) ?? [];
  if (inner.length === 0 || picturesOf(node).length > 0 || !inner.every((one) => isElement(one, 'a')))
    return node;
  for (const link of inner) addClass(link, 'button');
  return element('p', { class: 'buttons' }, ...inner.flatMap((link) => [link, ' ']));
}

/** Warns, with the right form, and keeps the content as it is. */
export function warnOfWrongContent(
  { name, line, children }: ParsedBlock & { children: HtmlNode[] },
  context: RenderContext,
  needs: string,
  form: string[],
): HtmlNode[] {
  context.warn(
    line,
    `The block "${name}" needs ${needs}, so its content is shown as it is.`,
    `Write it like this:\n${[`:::${name}`, ...form, ':::'].map((one) => `  ${one}`).join('\n')}`,
  );
  return children;
}
