import type { HtmlElement } from '../../config/plugin.js';
import { plainText } from '../html/plain-text.js';
import { eachElement, element, hasClass } from '../html/tree.js';
import type { PassState } from '../passes/pass.js';
import type { RenderContext } from '../render-context.js';
import type { BlockRenderer } from './block-renderer.js';
import { warnOfWrongContent, sectionsOf } from './sections.js';

export const faqBlock: BlockRenderer = (block, context) => {
  const { before, sections } = sectionsOf(block.children);
  if (sections.length === 0)
    return warnOfWrongContent(block, context, 'a heading for each question', [
      '### A question?',
      'Its answer.',
    ]);
  context.styles.add('faq');
  const questions = sections.map(({ heading, nodes }) =>
    element('details', {}, element('summary', {}, ...heading.children), ...nodes),
  );
  return [...before, element('div', { class: 'box faq' }, ...questions)];
};

/** Search engines want one `FAQPage` for all of a page's questions. */
export function addFaqStructuredData(tree: HtmlElement, { styles }: RenderContext, found: PassState): void {
  if (!styles.has('faq')) return;
  const mainEntity: unknown[] = [];
  eachElement(tree, ({ tag, children: [summary, ...answer] }, parent) => {
    if (tag === 'details' && summary && hasClass(parent, 'faq'))
      mainEntity.push({
        '@type': 'Question',
        name: plainText(summary),
        acceptedAnswer: { '@type': 'Answer', text: plainText(...answer) },
      });
  });
  found.structuredData = { '@context': 'https://schema.org', '@type': 'FAQPage', mainEntity };
}
