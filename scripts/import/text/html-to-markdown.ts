import type { Element, ElementContent, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toMdast } from 'hast-util-to-mdast';
import type { Nodes as MarkdownNodes } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { type Options, toMarkdown } from 'mdast-util-to-markdown';
import { type Conversion, PLACEHOLDER_END, PLACEHOLDER_START } from './conversion.js';
import { createHandlers } from './html-handlers.js';

const MARKDOWN_STYLE: Options = {
  bullet: '-',
  emphasis: '*',
  rule: '-',
  fences: true,
  resourceLink: true,
  extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  // Postfold gives `$` and `:::` a meaning that GitHub's Markdown does not, so they are escaped too.
  unsafe: [
    { character: '$', inConstruct: 'phrasing' },
    { character: ':', after: '::', atBreak: true },
  ],
};

/** Makes a list loose only if an item has several blocks. A nested list does not count as such a block. */
function tightenLists(node: MarkdownNodes): void {
  if ('children' in node) node.children.forEach(tightenLists);
  if (node.type === 'listItem') node.spread = node.children.filter(({ type }) => type !== 'list').length > 1;
  if (node.type === 'list') node.spread = node.children.some(({ spread }) => spread);
}

/** The serializer writes a placeholder's characters as entities where they stand next to emphasis. */
function restorePlaceholders(markdown: string): string {
  return markdown.replaceAll('&#xFDD0;', PLACEHOLDER_START).replaceAll('&#xFDD1;', PLACEHOLDER_END);
}

export function treeToMarkdown(tree: Root | Element, conversion: Conversion): string {
  const convertNodes = (children: ElementContent[]): string =>
    treeToMarkdown({ type: 'root', children }, conversion);
  const handlers = createHandlers({ conversion, convertNodes });
  const markdownTree = toMdast(tree, { handlers, document: true });
  tightenLists(markdownTree);
  return restorePlaceholders(toMarkdown(markdownTree, MARKDOWN_STYLE));
}

export function htmlToMarkdown(html: string, conversion: Conversion): string {
  return treeToMarkdown(fromHtml(html, { fragment: true }), conversion);
}
