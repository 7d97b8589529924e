import { replaceElement, eachElement, element, type HtmlElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

/** Puts each table in a box that scrolls. Alignment becomes an attribute, which needs no inline style. */
export function wrapTables(tree: HtmlElement, _: RenderContext, { tags }: PassState): void {
  if (!tags.has('table')) return;
  const tables: HtmlElement[] = [];
  eachElement(tree, (node) => {
    if (node.tag === 'table') tables.push(node);
    if (node.tag !== 'td' && node.tag !== 'th') return;
    const { style = '', ...others } = node.attributes;
    const align = /^text-align: ?(left|center|right);?$/.exec(style)?.[1];
    if (align) node.attributes = { ...others, align };
  });
  for (const table of tables)
    replaceElement(table, element('div', { class: 'table-box', tabindex: '0' }, { ...table }));
}
