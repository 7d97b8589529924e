import { quote } from '../../problems/problem.js';
import { eachElement, element, isElement, text } from '../html/tree.js';
import { isHeading } from '../passes/heading-ids.js';
import type { BlockRenderer } from './block-renderer.js';
import { withoutWhitespace, warnOfWrongContent, picturesOf, withButtons } from './sections.js';

const SPACES: Record<string, string | undefined> = {
  '': '3rem',
  small: '1.5rem',
  medium: '3rem',
  large: '6rem',
};
const WIDTHS: Record<string, string | undefined> = {
  small: '20rem',
  wide: '(min-width: 64rem) 60rem, 92vw',
  full: '100vw',
};

const hero: BlockRenderer = (block, context) => {
  const nodes = withoutWhitespace(block.children);
  if (!nodes.some((node) => isElement(node) && isHeading(node)))
    return warnOfWrongContent(block, context, 'a heading', [
      '# A heading',
      'Some text.',
      '',
      '[A button](/about)',
      '',
      '![A picture](a.jpg)',
    ]);
  context.styles.add('hero');
  const holder = nodes.find((node) => picturesOf(node).length > 0);
  const words = element('div', {}, ...nodes.filter((node) => node !== holder).map(withButtons));
  // Not a `div`, from which the first h1 would be taken as the page's title.
  return element(
    'section',
    { class: 'box hero' },
    words,
    ...(holder ? [element('div', { class: 'hero-picture' }, ...picturesOf(holder))] : []),
  );
};

const spacer: BlockRenderer = ({ argument, line, children }, context) => {
  const height = SPACES[argument];
  if (!height)
    context.warn(
      line,
      `A spacer can't be ${quote(argument)}.`,
      'Write ":::spacer", with "small" or "large" after it if you like.',
    );
  return [element('div', { style: `height: ${height ?? '3rem'}` }), ...children];
};

/** Of two pictures, the second is for the dark theme. */
const picture: BlockRenderer = (block, context) => {
  const [first, ...caption] = withoutWhitespace(block.children);
  const second = caption[0] && picturesOf(caption[0]).length === 1 ? caption.splice(0, 1) : [];
  const [light, dark, third] = (first ? [first, ...second] : []).flatMap(picturesOf);
  if (!light || third || (block.argument !== '' && !WIDTHS[block.argument]))
    return warnOfWrongContent(block, context, 'one picture or two, and no width but small, wide or full', [
      '![In the light theme](a.png)',
      '![In the dark one, if it differs](b.png)',
    ]);
  context.styles.add('picture');
  const shown = dark
    ? [element('div', { class: 'light' }, light), element('div', { class: 'dark', hidden: '' }, dark)]
    : [light];
  eachElement(element('div', {}, ...shown), ({ tag, attributes }) => {
    if (tag !== 'img') return;
    if (attributes.title && caption.length === 0) caption.push(text(attributes.title));
    delete attributes.title;
    const sizes = WIDTHS[block.argument];
    // A browser fetches no lazy picture that it does not show.
    Object.assign(attributes, sizes && { sizes }, dark && { loading: 'lazy' });
  });
  return element(
    'figure',
    { class: `picture ${block.argument}`.trim() },
    ...shown,
    ...(caption.length > 0 ? [element('figcaption', {}, ...caption)] : []),
  );
};

export const showcaseBlocks: Record<string, BlockRenderer> = { hero, spacer, picture };
