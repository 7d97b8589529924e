import type { Element, ElementContent } from 'hast';
import { select, selectAll } from 'hast-util-select';
import { toHtml } from 'hast-util-to-html';
import { defaultHandlers, type Handle, type State } from 'hast-util-to-mdast';
import type { Paragraph, Text } from 'mdast';
import { openingTag } from '../../markdown/html/serialize.js';
import { codeBlock, container, mediaPlayer, picture, player, templateHtml } from './blocks.js';
import { type Conversion, PLACEHOLDER_START } from './conversion.js';
import { getAttribute, getText } from './html-tree.js';

interface PageContext {
  conversion: Conversion;
  /** Converts a part of the tree to Markdown by itself. */
  convertNodes: (nodes: ElementContent[]) => string;
}

interface HandlerContext extends PageContext {
  state: State;
}

/** Turns an element into nodes of the Markdown tree. */
type Handler = (node: Element, context: HandlerContext) => ReturnType<Handle>;

/** Markdown has nothing for these, so their tags stay HTML around their converted content. */
const INLINE_TAGS = 'abbr cite ins kbd mark q small sub sup u var bdo bdi ruby rt rp'.split(' ');
/** These stay HTML with all their content. */
const HTML_ONLY_TAGS =
  'dl form object embed svg math script style canvas map button select textarea input'.split(' ');
const HEADING_TAGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];

/** A picture that is narrower than this stays HTML, so that it keeps its width. */
const MIN_FULL_WIDTH = 200;
const BACKGROUND_PICTURE = /background(?:-image)?: *url\(["']?([^"')]+)/;
const LANGUAGE_CLASS = /(?:\blang(?:uage)?[-:]|brush: ?)([\w+#-]+)/;
const VALID_HEADING_ID = /^[\p{L}\p{N}_.:-]+$/u;
/** Highlighters put code into a table, beside its line numbers. */
const CODE_IN_TABLE = 'td.code pre, td.rouge-code pre, td.lntd:last-child pre';
const BEYOND_MARKDOWN_TABLES =
  '[colspan], [rowspan], caption, tfoot, br, :is(td, th) :is(p, ul, ol, pre, table, div)';

function paragraph(value: string): Paragraph {
  return { type: 'paragraph', children: [{ type: 'text', value }] };
}

/** Passes text through unescaped. It becomes a placeholder, since a node of HTML would be set apart from its line. */
function verbatim(text: string, conversion: Conversion): Text {
  return { type: 'text', value: conversion.defer({ open: text, inline: text }) };
}

function keepAsHtml(node: Element, { conversion }: HandlerContext): Paragraph {
  const html = templateHtml(conversion, toHtml(node));
  const isDeferred = html.startsWith(PLACEHOLDER_START);
  return paragraph(isDeferred ? html : verbatim(html, conversion).value);
}

const keepTags: Handler = (node, { state, conversion }) => {
  const opening = toHtml({ ...node, children: [] }).replace(/<\/\w+>$/, '');
  return [verbatim(opening, conversion), ...state.all(node), verbatim(`</${node.tagName}>`, conversion)];
};

const convertHeading: Handler = (node, { state, conversion }) => {
  // The handler for `h1` reads the level from the element.
  const heading = defaultHandlers.h1(state, node);
  const id = getAttribute(node, 'id');
  if (!id || !VALID_HEADING_ID.test(id)) return heading;
  return { ...heading, children: [...heading.children, verbatim(` {#${id}}`, conversion)] };
};

/** Markdown has no ids for paragraphs and list items, so an empty anchor at the start takes the id. */
function withAnchor(node: Element): Element {
  const id = getAttribute(node, 'id');
  if (!id) return node;
  const anchor: Element = { type: 'element', tagName: 'a', properties: { id }, children: [] };
  return { ...node, children: [anchor, ...node.children] };
}

const convertLink: Handler = (node, context) => {
  const isAnchor = Boolean(getAttribute(node, 'id') ?? getAttribute(node, 'name'));
  if (isAnchor || select('p, div, figure, h1, h2, h3, h4, ul', node)) return keepTags(node, context);
  return getAttribute(node, 'href') ? defaultHandlers.a(context.state, node) : context.state.all(node);
};

/** A picture that loads lazily has its address in another attribute than `src`. */
function pictureSource(image: Element): string {
  const sources = ['dataSrc', 'dataLazySrc', 'dataOriginal', 'src'].map((name) => getAttribute(image, name));
  return sources.find(Boolean) ?? '';
}

const convertImage: Handler = (node, { conversion }) => {
  const src = pictureSource(node);
  const alt = getAttribute(node, 'alt') ?? '';
  const width = getAttribute(node, 'width');
  const alignment = /\balign-?(?:left|right)\b/.exec(getAttribute(node, 'className') ?? '')?.[0];
  if (alignment || Number(width) < MIN_FULL_WIDTH) {
    return verbatim(openingTag('img', { src, alt, width, class: alignment }), conversion);
  }
  return { type: 'image', url: src, alt };
};

/** Finds each picture of a gallery, or the figure around it if it has its own. */
function galleryItems({ children }: Element): Element[] {
  return children
    .filter((child) => child.type === 'element')
    .flatMap((child) => (['figure', 'img'].includes(child.tagName) ? child : galleryItems(child)));
}

function convertGallery(node: Element, { conversion, convertNodes }: HandlerContext): Paragraph {
  const items = galleryItems(node).map((item) => convertNodes([item]));
  return paragraph(container(conversion, 'gallery', '', `\n${items.join('\n')}`));
}

const convertFigure: Handler = (node, context) => {
  const { state, conversion, convertNodes } = context;
  const caption = node.children.find(
    (child): child is Element => child.type === 'element' && child.tagName === 'figcaption',
  );
  const captionText = caption ? convertNodes(caption.children).trim() : '';
  const content = { ...node, children: node.children.filter((child) => child !== caption) };
  const images = selectAll('img', content);

  const [image] = images;
  if (image && images.length === 1 && getText(content).trim() === '') {
    const alt = getAttribute(image, 'alt');
    const href = getAttribute(select('a:has(img)', content), 'href');
    return paragraph(picture(conversion, pictureSource(image), { alt, caption: captionText, href }));
  }
  const isGallery = images.length > 1 && (getAttribute(node, 'className') ?? '').includes('gallery');
  const blocks = isGallery ? [convertGallery(content, context)] : state.toFlow(state.all(content));
  return caption ? [...blocks, ...state.toFlow(state.all(caption))] : blocks;
};

const convertPlayer: Handler = (node, context) => {
  const { conversion } = context;
  const src =
    getAttribute(node, 'src') ?? getAttribute(select('source', node), 'src') ?? getAttribute(node, 'dataSrc');
  if (!src || select('track', node)) return keepAsHtml(node, context);
  const block =
    node.tagName === 'iframe'
      ? player(conversion, src, getAttribute(node, 'title'))
      : mediaPlayer(
          conversion,
          node.tagName as 'audio' | 'video',
          src,
          undefined,
          getAttribute(node, 'poster'),
        );
  return block ? paragraph(block) : keepAsHtml(node, context);
};

const convertDiv: Handler = (node, { state, conversion }) => {
  const background = BACKGROUND_PICTURE.exec(getAttribute(node, 'style') ?? '')?.[1];
  const pictures = background ? [paragraph(picture(conversion, background, {}))] : [];
  return [...pictures, ...state.toFlow(state.all(node))];
};

const convertCode: Handler = (node, { state, conversion }) => {
  if (!select('br', node)) return defaultHandlers.code(state, node);
  return paragraph(codeBlock(conversion, `\n${getText(node).trim()}\n`));
};

function findCodeLanguage(element: Element | undefined): string | undefined {
  const classes = getAttribute(element, 'className') ?? '';
  const attribute = getAttribute(element, 'lang') ?? getAttribute(element, 'dataLang') ?? '';
  return LANGUAGE_CLASS.exec(`${classes} lang-${attribute}`)?.[1];
}

const convertPre: Handler = (node, { conversion }) => {
  const language = findCodeLanguage(node) ?? findCodeLanguage(select('code', node));
  const code = getText(node).replace(/\n$/, '');
  return paragraph(codeBlock(conversion, `\n${code}\n`, language));
};

const convertTable: Handler = (node, context) => {
  const code = select(CODE_IN_TABLE, node);
  if (code) return context.state.one(code, node);
  const fitsMarkdown = select('tr:first-child > th', node) && !select(BEYOND_MARKDOWN_TABLES, node);
  return fitsMarkdown ? defaultHandlers.table(context.state, node) : keepAsHtml(node, context);
};

const convertDetails: Handler = (node, { conversion, convertNodes }) => {
  const summary = select('summary', node);
  const content = convertNodes(node.children.filter((child) => child !== summary));
  return paragraph(container(conversion, 'details', getText(summary), `\n${content}`));
};

function forTags(tags: string[], handler: Handler): Record<string, Handler> {
  return Object.fromEntries(tags.map((tag) => [tag, handler]));
}

const HANDLERS: Record<string, Handler> = {
  ...forTags(INLINE_TAGS, keepTags),
  ...forTags(HTML_ONLY_TAGS, keepAsHtml),
  ...forTags(HEADING_TAGS, convertHeading),
  ...forTags(['iframe', 'video', 'audio'], convertPlayer),
  a: convertLink,
  code: convertCode,
  details: convertDetails,
  div: convertDiv,
  figure: convertFigure,
  img: convertImage,
  li: (node, { state }) => defaultHandlers.li(state, withAnchor(node)),
  nav: (node, { state }) => defaultHandlers.div(state, node),
  p: (node, { state }) => defaultHandlers.p(state, withAnchor(node)),
  pre: convertPre,
  table: convertTable,
};

/** Creates the handlers that `toMdast` uses in place of its own, by tag name. */
export function createHandlers(page: PageContext): Record<string, Handle> {
  const handlers: Record<string, Handle> = {};
  for (const [tag, handler] of Object.entries(HANDLERS)) {
    handlers[tag] = (state, node) => handler(node, { ...page, state });
  }
  return handlers;
}
