import { parseHtml } from '../../markdown/html/parse.js';
import { openingTag, serialize } from '../../markdown/html/serialize.js';
import { isElement } from '../../markdown/html/tree.js';
import { alertKind, container } from './blocks.js';
import type { Conversion } from './conversion.js';
import { INLINE_CODE_MASK, inlineHtml, replaceInProse, maskCode } from './prose.js';

const PART = String.raw`(?:[.#][\w:-]+|[\w-]+ *= *(?:"[^"\n]*"|'[^'\n]*'|[^\s"'{}]+))`;
/** kramdown's has a colon, and may name a set that is defined elsewhere. */
const LIST = String.raw`\{(?::(?!:|/)(?: *(?:${PART}|[\w-]+(?=[ }]))(?![\w-]),?){1,20}|(?: *${PART}(?![\w-]),?){1,20}) *\}`;
const TARGET = String.raw`\((?:[^()\n]|\([^()\n]*\))*\)|\[[^\]\n]*\]`;
const IMAGE = String.raw`!\[[^\]\n]*\](?:${TARGET})`;
const SPAN = String.raw`${IMAGE}|\[(?:${IMAGE}(?:${LIST})?|[^\]\n])*\](?:${TARGET})?|\*\*[^*\n]+\*\*|__[^_\n]+__|\*[^*\n]+\*|_[^_\n]+_|${INLINE_CODE_MASK}+`;

function attributesOf(list: string): Record<string, string> {
  const attributes = new Map<string, string>();
  for (const [, sign, word = '', key, value = ''] of list.matchAll(
    /([.#])([\w:-]+)|([\w-]+) *= *("[^"]*"|'[^']*'|[^\s"'{},]+)/g,
  )) {
    const name = key ?? (sign === '#' ? 'id' : 'class');
    const text = key ? value.replace(/^["']|["']$/g, '') : word;
    // The Chirpy theme's short names.
    attributes.set(
      { w: 'width', h: 'height' }[name] ?? name,
      name === 'class' ? `${attributes.get(name) ?? ''} ${text}`.trim() : text,
    );
  }
  return Object.fromEntries(attributes);
}

function onSpan(span: string, attributes: Record<string, string>): string {
  const [node, second] = parseHtml(inlineHtml(onSpans(span))).children;
  if (isElement(node) && !second)
    return serialize({ ...node, attributes: { ...node.attributes, ...attributes } });
  return `${openingTag('span', attributes)}${span.replace(/^\[([^\]]*)\]$/, '$1')}</span>`;
}

function onSpans(markdown: string): string {
  return replaceInProse(markdown, new RegExp(`(${SPAN})((?:${LIST})+)`, 'g'), ([, span = '', lists = '']) =>
    // kramdown allows a space in an address.
    onSpan(
      span.replace(/(?<=\]\()[^()"'\n]+?(?= *[)"'])/g, (url) => url.trim().replaceAll(' ', '%20')),
      attributesOf(lists),
    ),
  );
}

function onBlock(lines: string[], list: string, work: Conversion): string[] {
  const first = lines[0] ?? '';
  const attributes = attributesOf(list);
  const margin = /^ */.exec(first)?.[0] ?? '';
  if (/\btoc\b/.test(list) && /^\s*(?:[-*+]|\d+\.) /.test(lines.at(-1) ?? ''))
    return [...lines.slice(0, -1), '', `${margin}[[toc]]`, ''];
  if (/^ *#{1,6} /.test(lines.at(-1) ?? ''))
    return attributes.id ? [...lines.slice(0, -1), `${lines.at(-1) ?? ''} {#${attributes.id}}`] : lines;
  if (/^\s*(?:```|~~~)/.test(first)) {
    const title = attributes.file ?? attributes.title;
    const language = /(?:```|~~~)\s*$/.test(first)
      ? (/\blanguage-(\S+)/.exec(attributes.class ?? '')?.[1] ?? attributes.lang ?? (title && 'text') ?? '')
      : '';
    return [first + language + (title ? ` title="${title}"` : ''), ...lines.slice(1)];
  }
  const kind = attributes.class
    ?.split(' ')
    .map((name) =>
      alertKind(
        name.replace(/^(?:notice|prompt|alert|callout|box|message)-+/, '').replace(/^notice$/, 'note'),
      ),
    )
    .find(Boolean);
  const text = `\n${lines.join('\n')}`;
  if (kind)
    return [
      margin +
        container(work, kind, attributes.title, /^ *>/.test(first) ? text.replace(/^ *> ?/gm, '') : text),
    ];
  if (Object.keys(attributes).length === 0 || lines.length === 0) return lines;
  return [
    margin + work.defer({ open: `${openingTag('div', attributes)}\n`, inner: text, close: '\n</div>' }),
  ];
}

function onBlocks(markdown: string, work: Conversion): string {
  const alone = new RegExp(`^[ >]*((?:${LIST})+) *$`);
  const lines = markdown.split('\n');
  const prose = maskCode(markdown).split('\n');
  const result: string[] = [];
  let start = 0;
  let waiting = '';
  const apply = (list: string): void => void result.push(...onBlock(result.splice(start), list, work));
  [...lines, ''].forEach((line, index) => {
    const list = alone.exec(prose[index] ?? '')?.[1];
    const isInFence =
      (result
        .slice(start)
        .join('\n')
        .match(/^\s*(?:```|~~~)/gm)?.length ?? 0) %
        2 ===
      1;
    // With no block above it, it belongs to the one below.
    if (list && start === result.length) waiting = list;
    else if (list) {
      apply(list);
      start = result.length;
    } else if (line.trim() === '' && !isInFence) {
      if (waiting) apply(waiting);
      start = result.push(line);
      waiting = '';
    } else {
      if (!isInFence && /^\s*(?:```|~~~)/.test(line)) start = result.length;
      else if (!isInFence && /^#{1,6} /.test(result.at(-1) ?? '') && !waiting) start = result.length;
      result.push(line);
    }
  });
  return result.slice(0, -1).join('\n');
}

/** A tag on a line of its own makes HTML of all up to the next empty line. */
export function endLoneTags(markdown: string): string {
  return replaceInProse(
    markdown,
    /(?<=^|\n\n)<(?:img|br|hr)\b[^<>\n]*>[ \t]*\n(?=\S)/g,
    ([line = '']) => `${line}\n`,
  );
}

/** `{: .wide}` and `{.wide #id}`, after a span, a heading or a block, become HTML or one of Postfold's blocks. */
export function convertAttributeLists(markdown: string, work: Conversion): string {
  if (!new RegExp(LIST).test(markdown)) return markdown;
  const ofHeadings = replaceInProse(
    onSpans(markdown),
    new RegExp(`^( *#{1,6} .*?) *(${LIST}) *$`, 'gm'),
    ([, heading = '', list = '']) => {
      const { id } = attributesOf(list);
      return id ? `${heading} {#${id}}` : heading;
    },
  );
  return replaceInProse(
    endLoneTags(onBlocks(ofHeadings, work)),
    new RegExp(`(?=\\{:)${LIST}`, 'g'),
    ([list = '']) => {
      work.reportUnconverted('attribute list', list);
      return '';
    },
  );
}
