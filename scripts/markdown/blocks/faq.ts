import type { HtmlElement } from '../../config/plugin.js';
import { plainText } from '../html/plain-text.js';
import { eachElement, element, hasClass } from '../html/tree.js';
import type { Findings } from '../passes/pass.js';
import type { RenderContext } from '../render-context.js';
import type { BlockRenderer } from './render-blocks.js';
import { misshapen, sectionsOf } from './sections.js';

export const faqBlock: BlockRenderer = (block, context) => {
  const { before, sections } = sectionsOf(block.children);
  if (sections.length === 0)
    return misshapen(block, context, 'a heading for each question', ['### A question?', 'Its answer.']);
  context.styles.add('faq');
  const questions = sections.map(({ heading, nodes }) =>
    element('details', {}, element('summary', {}, ...heading.children), ...nodes),
  );
  return [...before, element('div', { class: 'box faq' }, ...questions)];
};

/** Search engines want one `FAQPage` for all of a page's questions. */
export function describeQuestions(tree: HtmlElement, { styles }: RenderContext, found: Findings): void {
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
