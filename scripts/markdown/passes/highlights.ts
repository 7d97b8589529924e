import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { element, isElement, isInline, isVerbatim, text } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';

const DELIMITER = /(?<!=)==(?!=)/g;
/** Stands for a neighbouring node, which counts as neither a space nor a letter. */
const NEIGHBOUR = '*';

function canOpen(before: string, after: string): boolean {
  // `a==b` is a comparison.
  return /\S/.test(after) && !/[a-z\d]/i.test(before);
}

/** Pairs up the delimiters among one element's children. Links or emphasis may stand between the two. */
function markWithin(parent: HtmlElement): void {
  const nodes: HtmlNode[] = [];
  // The index in `nodes` of the delimiter that waits for its partner.
  let openIndex: number | undefined;
  for (const [childIndex, child] of parent.children.entries()) {
    if (isElement(child)) {
      if (!isVerbatim(child)) markWithin(child);
      if (!isInline(child) && child.tag !== 'br') openIndex = undefined;
    }
    if (child.type !== 'text') {
      nodes.push(child);
      continue;
    }
    const { value } = child;
    let end = 0;
    for (const { index } of value.matchAll(DELIMITER)) {
      nodes.push(text(value.slice(end, index)));
      end = index + 2;
      const before = value[index - 1] ?? (childIndex > 0 ? NEIGHBOUR : ' ');
      const after = value[end] ?? (childIndex < parent.children.length - 1 ? NEIGHBOUR : ' ');
      if (openIndex !== undefined && /\S/.test(before)) {
        const content = nodes.splice(openIndex).slice(1);
        nodes.push(element('mark', {}, ...content));
        openIndex = undefined;
      } else {
        if (canOpen(before, after)) openIndex = nodes.length;
        nodes.push(text('=='));
      }
    }
    nodes.push(end === 0 ? child : text(value.slice(end)));
  }
  parent.children = nodes;
}

/** `==text==` is highlighted. */
export function markHighlights(tree: HtmlElement, { markdown, fields, config }: RenderContext): void {
  if ((fields.highlights ?? config.markdown.highlights) && markdown.includes('==')) markWithin(tree);
}
