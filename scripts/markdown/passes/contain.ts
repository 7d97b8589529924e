import { isComponent } from '../component-tags.js';
import { replaceElement, eachElement, element, type HtmlElement, textContent } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

/** If one of these is never closed, the rest of the post is hidden inside it. */
const HIDING_TAGS = new Set([
  'script',
  'style',
  'textarea',
  'title',
  'iframe',
  'xmp',
  'noembed',
  'noframes',
  'plaintext',
  'template',
  'select',
  'noscript',
  'dialog',
  'video',
  'audio',
  'object',
  'canvas',
]);

const QUOTE_MARK = /["'`]/;
const PLAIN_TAG_NAME = /^[\w-]+$/;

/** Lists an element's start and end tags, without those that close themselves or that a script has in quotes. */
function listTags(tag: string, html: string): ('start' | 'end')[] {
  const pattern = new RegExp(`</${tag}(?![\\w-])|<${tag}(?:\\s[^<>]{0,2000})?>`, 'gi');
  return [...html.matchAll(pattern)]
    .filter(({ 0: written, index }) => !written.endsWith('/>') && !QUOTE_MARK.test(html.charAt(index - 1)))
    .map(([written]) => (written.startsWith('</') ? 'end' : 'start'));
}

/** Returns how many of the element's start tags come before the first that is unclosed, if any is. */
function findUnclosed(tag: string, html: string): number | undefined {
  const tags = listTags(tag, html);
  const startCount = tags.filter((kind) => kind === 'start').length;
  if (startCount <= tags.length - startCount) return undefined;
  let closedCount = 0;
  for (const [index, kind] of tags.entries()) {
    if (kind === 'end') continue;
    if (tags[index + 1] !== 'end') return closedCount;
    closedCount++;
  }
  return undefined;
}

function warnOfUnclosed(
  opening: string,
  closing: string,
  earlierCount: number,
  context: RenderContext,
): void {
  // Each search goes on from the one before, so this skips the earlier occurrences.
  for (let skipped = 0; skipped < earlierCount; skipped++) context.lines.ofText(opening);
  context.warn(
    context.lines.ofText(opening),
    `${opening} is never closed, so the rest of the post is hidden in it.`,
    `Close it with ${closing}, or put it in backticks if it is meant as text.`,
  );
}

function canHideContent(tag: string, { config }: RenderContext): boolean {
  return HIDING_TAGS.has(tag) || (isComponent(tag, config.markdown.components) && PLAIN_TAG_NAME.test(tag));
}

/** After `<!--` and `<script`, a parser does not take `</script>` for the end until the comment is closed. */
function closeCommentInScript(script: HtmlElement): void {
  const afterClosedComments = textContent(script).split('-->').at(-1) ?? '';
  const inOpenComment = afterClosedComments.split('<!--').slice(1).join('');
  if (/<script/i.test(inOpenComment)) script.children.push({ type: 'raw', value: '\n//-->' });
}

/** Warns of what is left open, and disarms what would affect the rest of the page even with balanced tags. */
export function containHtml(tree: HtmlElement, html: string, context: RenderContext): void {
  const lastComment = html.lastIndexOf('<!--');
  if (lastComment >= 0 && !html.includes('-->', lastComment + 2)) warnOfUnclosed('<!--', '-->', 0, context);

  const checkedTags = new Set<string>();
  eachElement(tree, (node) => {
    const { tag } = node;
    if (canHideContent(tag, context) && !checkedTags.has(tag)) {
      checkedTags.add(tag);
      const earlierCount = findUnclosed(tag, html);
      if (earlierCount !== undefined) warnOfUnclosed(`<${tag}`, `</${tag}>`, earlierCount, context);
    }
    if (tag === 'plaintext') node.tag = 'pre';
    if (tag === 'base') replaceElement(node, element('span'));
    if (tag === 'script') closeCommentInScript(node);
  });
}
