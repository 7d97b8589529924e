import { translate } from '../../../src/model/strings.js';
import type { HtmlElement } from '../../config/plugin.js';
import { eachElement, element, isElement, significantChildren, textContent } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { BlockRenderer } from './block-renderer.js';
import { warnOfWrongContent } from './sections.js';

const EXAMPLE = ['| Feature | Basic | Plus |', '| --- | --- | --- |', '| Search | no | yes |'];

const ANSWERS = [
  { name: 'yes', sign: '✓', spellings: /^(?:yes|true|[✓✔✅☑])$/i },
  { name: 'no', sign: '✕', spellings: /^(?:no|false|[✗✘✕❌×])$/i },
];
const EMOJI_VARIATION_SELECTOR = '\ufe0f';

/** A yes or no, in English or the page's language, becomes a sign for the eye and a word for a screen reader. */
function markAnswer(cell: HtmlElement, { locale }: RenderContext): void {
  const written = textContent(cell).replaceAll(EMOJI_VARIATION_SELECTOR, '').trim();
  for (const { name, sign, spellings } of ANSWERS) {
    const word = translate(locale, name);
    if (spellings.test(written) || written.toLowerCase() === word.toLowerCase()) {
      cell.children = [element('span', { class: name, role: 'img', 'aria-label': word }, sign)];
    }
  }
}

export const comparisonBlock: BlockRenderer = (block, context) => {
  if (!block.children.some((node) => isElement(node, 'table'))) {
    return warnOfWrongContent(block, context, 'a table', EXAMPLE);
  }
  context.styles.add('comparison');
  const box = element('div', { class: 'box comparison' }, ...block.children);
  eachElement(box, (cell, row) => {
    if (cell.tag === 'th' && textContent(cell).trim() === '') {
      cell.tag = 'td';
    } else if (cell.tag === 'td' && significantChildren(row)[0] === cell) {
      cell.tag = 'th';
      cell.attributes.scope = 'row';
    } else if (cell.tag === 'td') {
      markAnswer(cell, context);
    }
  });
  return box;
};
