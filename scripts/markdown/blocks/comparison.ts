import { translate } from '../../../src/model/strings.js';
import type { HtmlElement } from '../../config/plugin.js';
import { eachElement, element, isElement, significantChildren, textContent } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { BlockRenderer } from './block-renderer.js';
import { warnOfWrongContent } from './sections.js';

const MARKS = { yes: ['✓', /^(?:yes|true|[✓✔✅☑])$/i], no: ['✕', /^(?:no|false|[✗✘✕❌×])$/i] } as const;

/** A yes or no, in English or the page's language, is a sign for the eye and a word for a screen reader. */
function markCell(cell: HtmlElement, { locale }: RenderContext): void {
  const written = textContent(cell).replaceAll('\ufe0f', '').trim();
  for (const [name, [sign, spellings]] of Object.entries(MARKS)) {
    const word = translate(locale, name);
    if (spellings.test(written) || written.toLowerCase() === word.toLowerCase())
      cell.children = [element('span', { class: name, role: 'img', 'aria-label': word }, sign)];
  }
}

export const comparisonBlock: BlockRenderer = (block, context) => {
  if (!block.children.some((node) => isElement(node, 'table')))
    return warnOfWrongContent(block, context, 'a table', [
      '| Feature | Basic | Plus |',
      '| --- | --- | --- |',
      '| Search | no | yes |',
    ]);
  context.styles.add('comparison');
  const box = element('div', { class: 'box comparison' }, ...block.children);
  eachElement(box, (cell, row) => {
    const isFirst = significantChildren(row)[0] === cell;
    if (cell.tag === 'th' && textContent(cell).trim() === '') cell.tag = 'td';
    else if (cell.tag === 'td' && isFirst)
      Object.assign(cell, { tag: 'th', attributes: { ...cell.attributes, scope: 'row' } });
    else if (cell.tag === 'td') markCell(cell, context);
  });
  return box;
};
