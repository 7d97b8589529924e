import { isComponent } from '../component-tags.js';
import { replaceElement, eachElement, element, type HtmlElement, textContent } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

const SWALLOWING = new Set([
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

/** Which of the start tags in the HTML, counted from 0, is followed by another or by nothing before its end tag. */
function firstUnclosed(tag: string, html: string): number | undefined {
  const marks = [
    ...html.matchAll(new RegExp(`</${tag}(?![\\w-])|<${tag}(?:\\s[^<>]{0,2000})?>`, 'gi')),
  ].filter(
    // One that closes itself, or that a script has in quotes
    ({ 0: mark, index }) => !mark.endsWith('/>') && !/["'`]/.test(html.charAt(index - 1)),
  );
  const starts = marks.filter(([mark]) => !mark.startsWith('</'));
  if (starts.length * 2 <= marks.length) return undefined;
  const found = marks.find(
    ([mark], index) => !mark.startsWith('</') && !marks[index + 1]?.[0].startsWith('</'),
  );
  return found && starts.indexOf(found);
}

/** Defuses the few things that would reach beyond the post even once its tags are balanced. */
export function containHtml(tree: HtmlElement, html: string, context: RenderContext): void {
  const warnUnclosed = (opening: string, closing: string, earlier = 0): void => {
    for (let skipped = 0; skipped < earlier; skipped++) context.lines.ofText(opening);
    const mend = `Close it with ${closing}, or put it in backticks if it is meant as text.`;
    context.warn(
      context.lines.ofText(opening),
      `${opening} is never closed, so the rest of the post is hidden in it.`,
      mend,
    );
  };
  const lastComment = html.lastIndexOf('<!--');
  if (lastComment >= 0 && !html.includes('-->', lastComment + 2)) warnUnclosed('<!--', '-->');

  const checked = new Set<string>();
  eachElement(tree, (node) => {
    const { tag } = node;
    const swallows =
      SWALLOWING.has(tag) || (isComponent(tag, context.config.markdown.components) && /^[\w-]+$/.test(tag));
    const unclosed = swallows && !checked.has(tag) ? firstUnclosed(tag, html) : undefined;
    if (swallows) checked.add(tag);
    if (unclosed !== undefined) warnUnclosed(`<${tag}`, `</${tag}>`, unclosed);
    if (tag === 'plaintext') node.tag = 'pre';
    if (tag === 'base') replaceElement(node, element('span'));
    if (tag === 'script') {
      // After `<!--` and `<script`, a parser no longer takes `</script>` for the end.
      const afterComment = textContent(node).split('-->').at(-1)?.split('<!--').slice(1).join('') ?? '';
      if (/<script/i.test(afterComment)) node.children.push({ type: 'raw', value: '\n//-->' });
    }
  });
}
