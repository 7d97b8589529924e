import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import {
  addClass,
  eachElement,
  element,
  hasClass,
  isElement,
  significantChildren,
  text,
} from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';
import {
  withoutWhitespace,
  warnOfWrongContent,
  picturesOf,
  type Section,
  sectionsOf,
  withButtons,
} from './sections.js';

const GRID_FORM = ['### A heading', 'Its text.', '### Another', 'Its text.'];

/** @param item gives the content of the item that a heading starts. */
function byHeadings(tag: string, sheet: string, item: (section: Section) => HtmlElement): BlockRenderer {
  return (block, context) => {
    const { before, sections } = sectionsOf(block.children);
    if (sections.length === 0)
      return warnOfWrongContent(block, context, 'a heading for each item', GRID_FORM);
    context.styles.add(sheet);
    return [
      ...before,
      element(
        tag,
        { class: `box items ${block.name}`, ...(tag === 'ol' && { role: 'list' }) },
        ...sections.map(item),
      ),
    ];
  };
}

/** An item's picture comes first, wherever it was written. */
function withPictureFirst({ heading, nodes }: Section, sizes: string): HtmlElement {
  const holder = nodes.find((node) => picturesOf(node).length === 1);
  const pictures = holder ? picturesOf(holder) : [];
  eachElement(element('div', {}, ...pictures), ({ tag, attributes }) => {
    if (tag === 'img') attributes.sizes ??= sizes;
  });
  return element('div', {}, ...pictures, heading, ...nodes.filter((node) => node !== holder));
}

/** A plan whose heading is bold stands out. */
function plan({ heading, nodes }: Section): HtmlElement {
  const [only, second] = significantChildren(heading);
  const [first, ...rest] = nodes.map(withButtons);
  if (isElement(first, 'p') && !hasClass(first, 'buttons')) addClass(first, 'price');
  return element(
    'div',
    isElement(only, 'strong') && !second ? { class: 'featured' } : {},
    heading,
    ...(first ? [first] : []),
    ...rest,
  );
}

/** `### 2019: Founded` has its date set apart. */
function moment({ heading, nodes }: Section): HtmlElement {
  const [first] = heading.children;
  const [whole, when] =
    (first?.type === 'text' && /^(.{0,40}?\d.{0,20}?)(?::| [–—-]) +(?=\S|$)/.exec(first.value)) || [];
  if (whole && when && first?.type === 'text')
    heading.children.splice(
      0,
      1,
      element('span', { class: 'when' }, when),
      text(` ${first.value.slice(whole.length)}`),
    );
  return element('li', {}, heading, ...nodes);
}

const numbered = byHeadings('ol', 'timeline', ({ heading, nodes }) => element('li', {}, heading, ...nodes));

/** A numbered list does as well as headings. */
const steps: BlockRenderer = (block, context) => {
  const [only, second] = withoutWhitespace(block.children);
  if (second || !isElement(only, 'ol')) return numbered(block, context);
  context.styles.add('timeline');
  return { ...only, attributes: { class: 'box items steps', role: 'list' } };
};

/** Columns part at each rule, or else at each heading. */
const columns: BlockRenderer = (block, context) => {
  const parts: HtmlNode[][] = [[]];
  for (const node of withoutWhitespace(block.children))
    if (isElement(node, 'hr')) parts.push([]);
    else parts.at(-1)?.push(node);
  const { before, sections } = parts.length > 1 ? { before: [], sections: [] } : sectionsOf(block.children);
  const all =
    parts.length > 1
      ? parts
      : [before, ...sections.map(({ heading, nodes }) => [heading, ...nodes])].filter(
          (nodes) => nodes.length > 0,
        );
  if (all.length < 2)
    return warnOfWrongContent(block, context, 'a rule or a heading between its columns', [
      'One column.',
      '',
      '---',
      '',
      'Another.',
    ]);
  context.styles.add('grids');
  return element('div', { class: 'box columns' }, ...all.map((nodes) => element('div', {}, ...nodes)));
};

export const gridBlocks: Record<string, BlockRenderer> = {
  features: byHeadings('div', 'grids', (section) =>
    withPictureFirst(section, '(min-width: 40rem) 22rem, 92vw'),
  ),
  team: byHeadings('div', 'grids', (section) => withPictureFirst(section, '7rem')),
  // A figure is no heading of the page.
  stats: byHeadings('div', 'grids', ({ heading, nodes }) =>
    element('div', {}, element('p', { class: 'figure' }, ...heading.children), ...nodes),
  ),
  pricing: byHeadings('div', 'pricing', plan),
  timeline: byHeadings('ol', 'timeline', moment),
  steps,
  columns,
};
