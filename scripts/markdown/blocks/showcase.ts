import { quote } from '../../problems/problem.js';
import { eachElement, element, type HtmlElement, type HtmlNode, isElement, text } from '../html/tree.js';
import { isHeading } from '../passes/heading-ids.js';
import type { BlockRenderer } from './block-renderer.js';
import { withoutWhitespace, warnOfWrongContent, findPictures, withButtons } from './sections.js';

const HERO_EXAMPLE = ['# A heading', 'Some text.', '', '[A button](/about)', '', '![A picture](a.jpg)'];
const PICTURE_EXAMPLE = ['![In the light theme](a.png)', '![In the dark one, if it differs](b.png)'];

const SPACER_HEIGHTS: Record<string, string | undefined> = {
  '': '3rem',
  small: '1.5rem',
  medium: '3rem',
  large: '6rem',
};
/** The `sizes` attribute for each width that a picture can have. */
const PICTURE_SIZES: Record<string, string | undefined> = {
  small: '20rem',
  wide: '(min-width: 64rem) 60rem, 92vw',
  full: '100vw',
};

const hero: BlockRenderer = (block, context) => {
  const nodes = withoutWhitespace(block.children);
  if (!nodes.some((node) => isElement(node) && isHeading(node))) {
    return warnOfWrongContent(block, context, 'a heading', HERO_EXAMPLE);
  }
  context.styles.add('hero');
  const pictureNode = nodes.find((node) => findPictures(node).length > 0);
  const textNodes = nodes.filter((node) => node !== pictureNode).map(withButtons);
  // In a `div`, the first h1 would be taken out as the page's title.
  const section = element('section', { class: 'box hero' }, element('div', {}, ...textNodes));
  if (pictureNode)
    section.children.push(element('div', { class: 'hero-picture' }, ...findPictures(pictureNode)));
  return section;
};

const spacer: BlockRenderer = ({ argument, line, children }, context) => {
  const height = SPACER_HEIGHTS[argument];
  if (!height) {
    context.warn(
      line,
      `A spacer can't be ${quote(argument)}.`,
      'Write ":::spacer", with "small" or "large" after it if you like.',
    );
  }
  return [element('div', { style: `height: ${height ?? '3rem'}` }), ...children];
};

/** The pictures are in the first paragraph, or one more is alone in the second. The rest is the caption. */
function splitPicturesAndCaption(children: HtmlNode[]): { pictures: HtmlElement[]; caption: HtmlNode[] } {
  const nodes = withoutWhitespace(children);
  const [, second] = nodes;
  const captionStart = second && findPictures(second).length === 1 ? 2 : 1;
  return { pictures: nodes.slice(0, captionStart).flatMap(findPictures), caption: nodes.slice(captionStart) };
}

/** If there are two pictures, the second is for the dark theme. */
const picture: BlockRenderer = (block, context) => {
  const { pictures, caption } = splitPicturesAndCaption(block.children);
  const [light, dark] = pictures;
  const sizes = PICTURE_SIZES[block.argument];
  const hasUnknownWidth = block.argument !== '' && !sizes;
  if (!light || pictures.length > 2 || hasUnknownWidth) {
    const needs = 'one picture or two, and no width but small, wide or full';
    return warnOfWrongContent(block, context, needs, PICTURE_EXAMPLE);
  }
  context.styles.add('picture');
  const content = dark
    ? [element('div', { class: 'light' }, light), element('div', { class: 'dark', hidden: '' }, dark)]
    : [light];
  const figure = element('figure', { class: `picture ${block.argument}`.trim() }, ...content);
  eachElement(figure, ({ tag, attributes }) => {
    if (tag !== 'img') return;
    if (attributes.title && caption.length === 0) caption.push(text(attributes.title));
    delete attributes.title;
    if (sizes) attributes.sizes = sizes;
    // A browser does not fetch a lazy picture that is hidden.
    if (dark) attributes.loading = 'lazy';
  });
  if (caption.length > 0) figure.children.push(element('figcaption', {}, ...caption));
  return figure;
};

export const showcaseBlocks: Record<string, BlockRenderer> = { hero, spacer, picture };
