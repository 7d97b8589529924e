import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { element, isElement, isInline, isVerbatim, text } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

const MARK = /(?<!=)==(?!=)/g;

/** Marks that pair up among one element's children, with links or emphasis between them. */
function markWithin(parent: HtmlElement): void {
  const nodes: HtmlNode[] = [];
  let start: number | undefined;
  parent.children.forEach((child, index) => {
    if (child.type !== 'text') {
      if (isElement(child) && !isVerbatim(child)) markWithin(child);
      if (isElement(child) && !isInline(child) && child.tag !== 'br') start = undefined;
      nodes.push(child);
      return;
    }
    const { value } = child;
    let end = 0;
    for (const { index: at } of value.matchAll(MARK)) {
      const before = value[at - 1] ?? (index > 0 ? '*' : ' ');
      const after = value[at + 2] ?? (index < parent.children.length - 1 ? '*' : ' ');
      nodes.push(text(value.slice(end, at)));
      end = at + 2;
      if (start !== undefined && /\S/.test(before)) {
        nodes.push(element('mark', {}, ...nodes.splice(start).slice(1)));
        start = undefined;
        continue;
      }
      // `a==b` is a comparison.
      if (/\S/.test(after) && !/[a-z\d]/i.test(before)) start = nodes.length;
      nodes.push(text('=='));
    }
    nodes.push(end === 0 ? child : text(value.slice(end)));
  });
  parent.children = nodes;
}

/** `==text==` is highlighted. */
export function markHighlights(tree: HtmlElement, { markdown, fields, config }: RenderContext): void {
  if ((fields.highlights ?? config.markdown.highlights) && markdown.includes('==')) markWithin(tree);
}
