import { type Handle, toMdast } from 'hast-util-to-mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown, type Unsafe } from 'mdast-util-to-markdown';

type HtmlTree = Parameters<typeof toMdast>[0];

/** For elements that Markdown has no syntax for. */
const keepAsHtml: Handle = (state, node) => [
  { type: 'html', value: `<${node.tagName}>` },
  ...state.all(node),
  { type: 'html', value: `</${node.tagName}>` },
];

/** These characters are escaped, because they would start a private comment, a formula or a `:::` block. */
const POSTFOLD_SYNTAX: Unsafe[] = [
  { character: '%', after: '%', inConstruct: 'phrasing' },
  { character: '{', after: '[#%{:/]', inConstruct: 'phrasing' },
  { character: '$', inConstruct: 'phrasing' },
  { character: ':', after: '::', atBreak: true },
];

export function serializeAsMarkdown(htmlTree: HtmlTree): string {
  const markdownTree = toMdast(htmlTree, {
    handlers: { sub: keepAsHtml, sup: keepAsHtml },
    // Microsoft Word puts layout data into HTML comments.
    nodeHandlers: { comment: () => undefined },
  });
  return toMarkdown(markdownTree, {
    bullet: '-',
    unsafe: POSTFOLD_SYNTAX,
    extensions: [gfmToMarkdown()],
  }).trim();
}
