import { replaceElement, eachElement, element, type HtmlElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

const ALIGNMENT_STYLE = /^text-align: ?(left|center|right);?$/;

/** An attribute does the same as the engines' inline style, and a Content-Security-Policy does not block it. */
function moveAlignmentToAttribute(cell: HtmlElement): void {
  const { style = '', ...others } = cell.attributes;
  const align = ALIGNMENT_STYLE.exec(style)?.[1];
  if (align) cell.attributes = { ...others, align };
}

/** Puts each table in a box that scrolls. */
export function wrapTables(tree: HtmlElement, _: RenderContext, { tags }: PassState): void {
  if (!tags.has('table')) return;
  const tables: HtmlElement[] = [];
  eachElement(tree, (node) => {
    if (node.tag === 'table') tables.push(node);
    if (node.tag === 'td' || node.tag === 'th') moveAlignmentToAttribute(node);
  });
  for (const table of tables) {
    replaceElement(table, element('div', { class: 'table-box', tabindex: '0' }, { ...table }));
  }
}
