import { become, eachElement, element, type HtmlElement, textContent } from '../html/tree.js';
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
]);

/** Defuses the few things that would reach beyond the post even once its tags are balanced. */
export function contain(tree: HtmlElement, html: string, context: RenderContext): void {
  const warnUnclosed = (opening: string, closing: string): void => {
    const mend = `Close it with ${closing}, or put it in backticks if it is meant as text.`;
    context.warn(
      context.lines.ofText(opening),
      `${opening} is never closed, so the rest of the post is hidden in it.`,
      mend,
    );
  };
  const lastComment = html.lastIndexOf('<!--');
  if (lastComment >= 0 && !html.includes('-->', lastComment + 2)) warnUnclosed('<!--', '-->');

  eachElement(tree, (node) => {
    const { tag } = node;
    if (SWALLOWING.has(tag) && !new RegExp(`</${tag}`, 'i').test(html)) warnUnclosed(`<${tag}`, `</${tag}>`);
    if (tag === 'plaintext') node.tag = 'pre';
    if (tag === 'base') become(node, element('span'));
    if (tag === 'script') {
      // After `<!--` and `<script`, a parser no longer takes `</script>` for the end.
      const afterComment = textContent(node).split('-->').at(-1)?.split('<!--').slice(1).join('') ?? '';
      if (/<script/i.test(afterComment)) node.children.push({ type: 'raw', value: '\n//-->' });
    }
  });
}
