import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { addClass, element, isElement, significantChildren } from '../html/tree.js';
import { isHeading } from '../passes/heading-ids.js';
import type { RenderContext } from '../render-context.js';
import type { BlockWithContent } from './block-renderer.js';

/** A heading, and the nodes up to the next heading of its level. */
export interface Section {
  heading: HtmlElement;
  nodes: HtmlNode[];
}

export function withoutWhitespace(children: HtmlNode[]): HtmlNode[] {
  return significantChildren(element('div', {}, ...children));
}

/** Cuts a block's content at each heading that has the level of its first heading. */
export function splitIntoSections(children: HtmlNode[]): { before: HtmlNode[]; sections: Section[] } {
  const nodes = withoutWhitespace(children);
  const headingTag = nodes.find((node): node is HtmlElement => isElement(node) && isHeading(node))?.tag;
  const before: HtmlNode[] = [];
  const sections: Section[] = [];
  for (const node of nodes) {
    if (headingTag && isElement(node, headingTag)) sections.push({ heading: node, nodes: [] });
    else (sections.at(-1)?.nodes ?? before).push(node);
  }
  return { before, sections };
}

/** Returns a paragraph's children without white space and line breaks, or undefined for any other node. */
function paragraphContent(node: HtmlNode): HtmlNode[] | undefined {
  if (!isElement(node, 'p')) return undefined;
  return significantChildren(node).filter((child): boolean => !isElement(child, 'br'));
}

function isPicture(node: HtmlNode): node is HtmlElement {
  if (!isElement(node)) return false;
  return node.tag === 'img' || (node.tag === 'a' && isElement(significantChildren(node)[0], 'img'));
}

/** Returns the pictures of a paragraph that has nothing else, each with its link if it has one. */
export function findPictures(node: HtmlNode): HtmlElement[] {
  const content = paragraphContent(node) ?? [node];
  return content.every(isPicture) ? content : [];
}

/** A paragraph that has only links becomes a row of buttons. Any other node is returned as it is. */
export function withButtons(node: HtmlNode): HtmlNode {
  const content = paragraphContent(node) ?? [];
  if (content.length === 0 || findPictures(node).length > 0) return node;
  if (!content.every((child) => isElement(child, 'a'))) return node;
  for (const link of content) addClass(link, 'button');
  return element('p', { class: 'buttons' }, ...content.flatMap((link) => [link, ' ']));
}

/** Warns that a block lacks what it `needs`, shows the lines of an example, and returns the content unchanged. */
export function warnOfWrongContent(
  { name, line, children }: BlockWithContent,
  context: RenderContext,
  needs: string,
  example: string[],
): HtmlNode[] {
  const indentedExample = [`:::${name}`, ...example, ':::'].map((text) => `  ${text}`).join('\n');
  context.warn(
    line,
    `The block "${name}" needs ${needs}, so its content is shown as it is.`,
    `Write it like this:\n${indentedExample}`,
  );
  return children;
}
