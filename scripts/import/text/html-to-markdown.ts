import type { Element, ElementContent, Nodes, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { toHtml } from 'hast-util-to-html';
import { defaultHandlers, type Handle, toMdast } from 'hast-util-to-mdast';
import { select, selectAll } from 'hast-util-select';
import type { Nodes as MarkdownNodes } from 'mdast';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { type Options, toMarkdown } from 'mdast-util-to-markdown';
import { asText } from '../../front-matter/key-reader.js';
import { openingTag } from '../../markdown/html/serialize.js';
import { itemsOf } from '../source/data.js';
import { container, codeBlock, mediaPlayer, picture, player, templateHtml } from './blocks.js';
import type { Conversion } from './conversion.js';

const STYLE: Options = {
  bullet: '-',
  emphasis: '*',
  rule: '-',
  fences: true,
  resourceLink: true,
  extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  // What Postfold reads beside GitHub's Markdown.
  unsafe: [
    { character: '$', inConstruct: 'phrasing' },
    { character: ':', after: '::', atBreak: true },
  ],
};
/** Markdown has nothing for these, so they stay HTML around their Markdown, or as a whole. */
const INLINE_TAGS = 'abbr cite ins kbd mark q small sub sup u var bdo bdi ruby rt rp'.split(' ');
const WHOLE_TAGS = 'dl form object embed svg math script style canvas map button select textarea input'.split(
  ' ',
);

export const textOf = (node: Nodes | undefined): string =>
  node?.type === 'text'
    ? node.value
    : node?.type === 'element' && node.tagName === 'br'
      ? '\n'
      : node && 'children' in node
        ? node.children.map(textOf).join('')
        : '';
export const attributeOf = (node: Element | undefined, name: string): string | undefined =>
  asText(itemsOf(node?.properties[name]).join(' '));
const words = (value: string): { type: 'text'; value: string } => ({ type: 'text', value });
const paragraph = (value: string): ReturnType<Handle> => ({ type: 'paragraph', children: [words(value)] });

/** Pictures that load late have their address in another attribute. */
const sourceOf = (image: Element): string =>
  ['dataSrc', 'dataLazySrc', 'dataOriginal', 'src'].map((name) => attributeOf(image, name)).find(Boolean) ??
  '';

/** Each picture, with the figure that it has to itself. */
function picturesIn({ children }: Element): Element[] {
  return children.flatMap((child) =>
    child.type !== 'element' ? [] : /^(?:figure|img)$/.test(child.tagName) ? child : picturesIn(child),
  );
}

/** A list within an item does not make its list loose. */
function tighten(node: MarkdownNodes): void {
  if ('children' in node) node.children.forEach(tighten);
  if (node.type === 'listItem') node.spread = node.children.filter(({ type }) => type !== 'list').length > 1;
  if (node.type === 'list') node.spread = node.children.some(({ spread }) => spread);
}

function handlersFor(work: Conversion): Record<string, Handle> {
  const markdownOf = (children: ElementContent[]): string => treeToMarkdown({ type: 'root', children }, work);
  // As text, since a node of HTML would be set apart from its line.
  const html = (tag: string): ReturnType<typeof words> => words(work.defer({ open: tag, inline: tag }));
  const whole: Handle = (_, node) =>
    paragraph(
      templateHtml(work, toHtml(node)).replace(/^[^\ufdd0][^]*/, (inline) =>
        work.defer({ open: inline, inline }),
      ),
    );
  const asFigure: Handle = (state, node) => {
    const caption = node.children.find(
      (child): child is Element => child.type === 'element' && child.tagName === 'figcaption',
    );
    const rest = { ...node, children: node.children.filter((child) => child !== caption) };
    const images = selectAll('img', rest);
    const text = caption ? markdownOf(caption.children).trim() : '';
    const [image] = images;
    if (image && images.length === 1 && textOf(rest).trim() === '')
      return paragraph(
        picture(work, sourceOf(image), {
          alt: attributeOf(image, 'alt'),
          caption: text,
          href: attributeOf(select('a:has(img)', rest), 'href'),
        }),
      );
    const isGallery = images.length > 1 && /gallery/.test(attributeOf(node, 'className') ?? '');
    const shown = isGallery ? picturesIn(rest) : [];
    const body = isGallery
      ? [paragraph(container(work, 'gallery', '', `\n${shown.map((one) => markdownOf([one])).join('\n')}`))]
      : state.toFlow(state.all(rest));
    return [...body, ...(caption ? state.toFlow(state.all(caption)) : [])]
      .flat()
      .filter((one) => one !== undefined);
  };
  const played: Handle = (state, node, parent) => {
    const src =
      attributeOf(node, 'src') ?? attributeOf(select('source', node), 'src') ?? attributeOf(node, 'dataSrc');
    if (!src || select('track', node)) return whole(state, node, parent);
    const shown =
      node.tagName === 'iframe'
        ? player(work, src, attributeOf(node, 'title'))
        : mediaPlayer(work, node.tagName as 'audio', src, undefined, attributeOf(node, 'poster'));
    return shown ? paragraph(shown) : whole(state, node, parent);
  };
  const around: Handle = (state, node) => [
    html(toHtml({ ...node, children: [] }).replace(/<\/\w+>$/, '')),
    ...state.all(node),
    html(`</${node.tagName}>`),
  ];
  const heading: Handle = (state, node) => {
    const made = defaultHandlers.h1(state, node);
    const id = attributeOf(node, 'id');
    return id && /^[\p{L}\p{N}_.:-]+$/u.test(id)
      ? { ...made, children: [...made.children, html(` {#${id}}`)] }
      : made;
  };
  const anchored =
    (usual: Handle): Handle =>
    (state, node, parent) => {
      const id = attributeOf(node, 'id');
      const children: ElementContent[] = [
        { type: 'element', tagName: 'a', properties: { id }, children: [] },
        ...node.children,
      ];
      return usual(state, id ? { ...node, children } : node, parent);
    };
  return {
    ...Object.fromEntries([
      ...INLINE_TAGS.map((tag) => [tag, around] as const),
      ...WHOLE_TAGS.map((tag) => [tag, whole] as const),
    ]),
    ...Object.fromEntries(['h1', 'h2', 'h3', 'h4', 'h5', 'h6'].map((tag) => [tag, heading])),
    iframe: played,
    video: played,
    audio: played,
    figure: asFigure,
    li: anchored(defaultHandlers.li),
    p: anchored(defaultHandlers.p),
    nav: defaultHandlers.div,
    div(state, node) {
      const [, background] =
        /background(?:-image)?: *url\(["']?([^"')]+)/.exec(attributeOf(node, 'style') ?? '') ?? [];
      return [
        ...(background ? [paragraph(picture(work, background, {}))] : []),
        ...state.toFlow(state.all(node)),
      ]
        .flat()
        .filter((one) => one !== undefined);
    },
    code: (state, node) =>
      select('br', node)
        ? paragraph(codeBlock(work, `\n${textOf(node).trim()}\n`))
        : defaultHandlers.code(state, node),
    a(state, node, parent) {
      const href = attributeOf(node, 'href');
      const id = attributeOf(node, 'id') ?? attributeOf(node, 'name');
      if (id || select('p, div, figure, h1, h2, h3, h4, ul', node)) return around(state, node, parent);
      return href ? defaultHandlers.a(state, node) : state.all(node);
    },
    img(_, node) {
      const src = sourceOf(node);
      const alt = attributeOf(node, 'alt') ?? '';
      const width = attributeOf(node, 'width');
      const side = /\balign-?(?:left|right)\b/.exec(attributeOf(node, 'className') ?? '')?.[0];
      if (side || Number(width) < 200) return html(openingTag('img', { src, alt, width, class: side }));
      return { type: 'image', url: src, alt };
    },
    pre(_, node) {
      const classes = [node, select('code', node)]
        .map(
          (one) =>
            `${attributeOf(one, 'className') ?? ''} lang-${attributeOf(one, 'lang') ?? attributeOf(one, 'dataLang') ?? ''}`,
        )
        .join(' ');
      const language = /(?:\blang(?:uage)?[-:]|brush: ?)([\w+#-]+)/.exec(classes)?.[1];
      return paragraph(codeBlock(work, `\n${textOf(node).replace(/\n$/, '')}\n`, language));
    },
    table(state, node, parent) {
      // Highlighters put line numbers into a table.
      const code = select('td.code pre, td.rouge-code pre, td.lntd:last-child pre', node);
      if (code) return state.one(code, node);
      const isSimple =
        select('tr:first-child > th', node) &&
        !select(
          '[colspan], [rowspan], caption, tfoot, br, :is(td, th) :is(p, ul, ol, pre, table, div)',
          node,
        );
      return isSimple ? defaultHandlers.table(state, node) : whole(state, node, parent);
    },
    details(_, node) {
      const summary = select('summary', node);
      return paragraph(
        container(
          work,
          'details',
          textOf(summary),
          `\n${markdownOf(node.children.filter((child) => child !== summary))}`,
        ),
      );
    },
  };
}

export function treeToMarkdown(tree: Root | Element, work: Conversion): string {
  const converted = toMdast(tree, { handlers: handlersFor(work), document: true });
  tighten(converted);
  return toMarkdown(converted, STYLE).replace(/&#xFDD([01]);/g, (_, last: string) =>
    last === '0' ? '\ufdd0' : '\ufdd1',
  );
}

export function htmlToMarkdown(source: string, work: Conversion): string {
  return treeToMarkdown(fromHtml(source, { fragment: true }), work);
}
