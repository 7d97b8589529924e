import type { HtmlElement } from '../../config/plugin.js';
import { plainText } from '../html/plain-text.js';
import { eachElement, element, hasClass } from '../html/tree.js';
import type { PassState } from '../passes/pass.js';
import type { RenderContext } from '../render-context.js';
import type { BlockRenderer } from './block-renderer.js';
import { warnOfWrongContent, splitIntoSections } from './sections.js';

const EXAMPLE = ['### A question?', 'Its answer.'];

export const faqBlock: BlockRenderer = (block, context) => {
  const { before, sections } = splitIntoSections(block.children);
  if (sections.length === 0) {
    return warnOfWrongContent(block, context, 'a heading for each question', EXAMPLE);
  }
  context.styles.add('faq');
  const questions = sections.map(({ heading, nodes }) =>
    element('details', {}, element('summary', {}, ...heading.children), ...nodes),
  );
  return [...before, element('div', { class: 'box faq' }, ...questions)];
};

/** Search engines want one `FAQPage` for all of a page's questions. */
export function addFaqStructuredData(tree: HtmlElement, { styles }: RenderContext, state: PassState): void {
  if (!styles.has('faq')) return;
  const mainEntity: unknown[] = [];
  eachElement(tree, (node, parent) => {
    if (node.tag !== 'details' || !hasClass(parent, 'faq')) return;
    const [summary, ...answer] = node.children;
    if (!summary) return;
    mainEntity.push({
      '@type': 'Question',
      name: plainText(summary),
      acceptedAnswer: { '@type': 'Answer', text: plainText(...answer) },
    });
  });
  state.structuredData = { '@context': 'https://schema.org', '@type': 'FAQPage', mainEntity };
}
