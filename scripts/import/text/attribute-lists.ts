import { parseHtml } from '../../markdown/html/parse.js';
import { openingTag, serialize } from '../../markdown/html/serialize.js';
import { isElement } from '../../markdown/html/tree.js';
import { alertKind, container } from './blocks.js';
import type { Conversion } from './conversion.js';
import { INLINE_CODE_MASK, inlineHtml, maskCode, replaceInProse } from './prose.js';

type Attributes = Record<string, string>;

const CLASS_OR_ID = String.raw`[.#][\w:-]+`;
const KEY_AND_VALUE = String.raw`[\w-]+ *= *(?:"[^"\n]*"|'[^'\n]*'|[^\s"'{}]+)`;
const ATTRIBUTE = `(?:${CLASS_OR_ID}|${KEY_AND_VALUE})`;
const ATTRIBUTE_END = String.raw`(?![\w-]),?`;
/** The name of a set of attributes that is defined elsewhere. */
const SET_NAME = String.raw`[\w-]+(?=[ }])`;
/** kramdown's list starts with a colon, and may name a set. */
const KRAMDOWN_ATTRIBUTES = `:(?!:|/)(?: *(?:${ATTRIBUTE}|${SET_NAME})${ATTRIBUTE_END}){1,20}`;
const PLAIN_ATTRIBUTES = `(?: *${ATTRIBUTE}${ATTRIBUTE_END}){1,20}`;
const LIST = String.raw`\{(?:${KRAMDOWN_ATTRIBUTES}|${PLAIN_ATTRIBUTES}) *\}`;

const LINK_TARGET = String.raw`\((?:[^()\n]|\([^()\n]*\))*\)|\[[^\]\n]*\]`;
const IMAGE = String.raw`!\[[^\]\n]*\](?:${LINK_TARGET})`;
const LINK_OR_BRACKETS = String.raw`\[(?:${IMAGE}(?:${LIST})?|[^\]\n])*\](?:${LINK_TARGET})?`;
const STRONG = String.raw`\*\*[^*\n]+\*\*|__[^_\n]+__`;
const EMPHASIS = String.raw`\*[^*\n]+\*|_[^_\n]+_`;
const SPAN = `${IMAGE}|${LINK_OR_BRACKETS}|${STRONG}|${EMPHASIS}|${INLINE_CODE_MASK}+`;

const ANY_LIST = new RegExp(LIST);
const KRAMDOWN_LIST = new RegExp(String.raw`(?=\{:)${LIST}`, 'g');
const SPAN_WITH_LISTS = new RegExp(`(${SPAN})((?:${LIST})+)`, 'g');
const HEADING_WITH_LIST = new RegExp(`^( *#{1,6} .*?) *(${LIST}) *$`, 'gm');
const LINE_OF_LISTS = new RegExp(`^[ >]*((?:${LIST})+) *$`);

const SHORTHAND_CAPTURES = String.raw`([.#])([\w:-]+)`;
const KEY_AND_VALUE_CAPTURES = String.raw`([\w-]+) *= *("[^"]*"|'[^']*'|[^\s"'{},]+)`;
const ATTRIBUTE_CAPTURES = new RegExp(`${SHORTHAND_CAPTURES}|${KEY_AND_VALUE_CAPTURES}`, 'g');

const URL_IN_LINK = /(?<=\]\()[^()"'\n]+?(?= *[)"'])/g;
const FENCE_LINE = /^\s*(?:```|~~~)/;
const EACH_FENCE_LINE = new RegExp(FENCE_LINE, 'gm');
const LIST_ITEM_LINE = /^\s*(?:[-*+]|\d+\.) /;
const ALERT_CLASS_PREFIX = /^(?:notice|prompt|alert|callout|box|message)-+/;
const LONE_TAG = /(?<=^|\n\n)<(?:img|br|hr)\b[^<>\n]*>[ \t]*\n(?=\S)/g;

/** The Chirpy theme has these short names. */
const SHORT_NAMES: Record<string, string> = { w: 'width', h: 'height' };

function parseAttributes(list: string): Attributes {
  const attributes = new Map<string, string>();
  for (const [, sign, word = '', key, quotedValue = ''] of list.matchAll(ATTRIBUTE_CAPTURES)) {
    const name = key ?? (sign === '#' ? 'id' : 'class');
    const value = key ? quotedValue.replace(/^["']|["']$/g, '') : word;
    if (name === 'class') attributes.set(name, `${attributes.get(name) ?? ''} ${value}`.trim());
    else attributes.set(SHORT_NAMES[name] ?? name, value);
  }
  return Object.fromEntries(attributes);
}

function applyToSpan(span: string, attributes: Attributes): string {
  // A link may hold a picture that has a list of its own.
  const [node, secondNode] = parseHtml(inlineHtml(convertSpanLists(span))).children;
  if (isElement(node) && !secondNode) {
    return serialize({ ...node, attributes: { ...node.attributes, ...attributes } });
  }
  const text = span.replace(/^\[([^\]]*)\]$/, '$1');
  return `${openingTag('span', attributes)}${text}</span>`;
}

function convertSpanLists(markdown: string): string {
  return replaceInProse(markdown, SPAN_WITH_LISTS, ([, span = '', lists = '']) => {
    // kramdown allows spaces in an address.
    const encodedSpan = span.replace(URL_IN_LINK, (url) => url.trim().replaceAll(' ', '%20'));
    return applyToSpan(encodedSpan, parseAttributes(lists));
  });
}

/** Of a heading's attributes, Postfold keeps only the id. */
function applyToHeading(heading: string, { id }: Attributes): string {
  return id ? `${heading} {#${id}}` : heading;
}

function convertHeadingLists(markdown: string): string {
  return replaceInProse(markdown, HEADING_WITH_LIST, ([, heading = '', list = '']) =>
    applyToHeading(heading, parseAttributes(list)),
  );
}

function applyToFence(openingLine: string, attributes: Attributes): string {
  const title = attributes.file ?? attributes.title;
  const titleOption = title ? ` title="${title}"` : '';
  const hasLabel = !/(?:```|~~~)\s*$/.test(openingLine);
  if (hasLabel) return openingLine + titleOption;
  // A title can only follow a language.
  const fallback = title ? 'text' : '';
  const language = /\blanguage-(\S+)/.exec(attributes.class ?? '')?.[1] ?? attributes.lang ?? fallback;
  return openingLine + language + titleOption;
}

/** Finds the kind of alert that a class such as `notice--warning` or `prompt-tip` stands for. */
function findAlertKind(classes = ''): string | undefined {
  return classes
    .split(' ')
    .map((name) => name.replace(ALERT_CLASS_PREFIX, ''))
    .map((name) => alertKind(name === 'notice' ? 'note' : name))
    .find(Boolean);
}

/** Gives the lines that take the place of a block and its attribute list. */
function applyToBlock(lines: string[], list: string, conversion: Conversion): string[] {
  const firstLine = lines[0] ?? '';
  const lastLine = lines.at(-1) ?? '';
  const margin = /^ */.exec(firstLine)?.[0] ?? '';
  const attributes = parseAttributes(list);

  // kramdown replaces a list that is marked `{:toc}` with the table of contents.
  if (/\btoc\b/.test(list) && LIST_ITEM_LINE.test(lastLine)) {
    return [...lines.slice(0, -1), '', `${margin}[[toc]]`, ''];
  }
  if (/^ *#{1,6} /.test(lastLine)) return [...lines.slice(0, -1), applyToHeading(lastLine, attributes)];
  if (FENCE_LINE.test(firstLine)) return [applyToFence(firstLine, attributes), ...lines.slice(1)];

  const text = `\n${lines.join('\n')}`;
  const kind = findAlertKind(attributes.class);
  if (kind) {
    const unquoted = /^ *>/.test(firstLine) ? text.replace(/^ *> ?/gm, '') : text;
    return [margin + container(conversion, kind, attributes.title, unquoted)];
  }
  if (Object.keys(attributes).length === 0 || lines.length === 0) return lines;
  const open = `${openingTag('div', attributes)}\n`;
  return [margin + conversion.defer({ open, inner: text, close: '\n</div>' })];
}

function endsInOpenFence(lines: string[]): boolean {
  const fenceLines = lines.join('\n').match(EACH_FENCE_LINE) ?? [];
  return fenceLines.length % 2 === 1;
}

/** Converts each list on a line of its own. It belongs to the block above it, or else to the block below. */
function convertBlockLists(markdown: string, conversion: Conversion): string {
  const maskedLines = maskCode(markdown).split('\n');
  const output: string[] = [];
  let block: string[] = [];
  let listForNextBlock = '';
  const endBlock = (list = ''): void => {
    for (const line of list ? applyToBlock(block, list, conversion) : block) output.push(line);
    block = [];
  };

  // The extra empty line ends the last block.
  const lines = [...markdown.split('\n'), ''];
  for (const [index, line] of lines.entries()) {
    const list = LINE_OF_LISTS.exec(maskedLines[index] ?? '')?.[1];
    if (list) {
      if (block.length === 0) listForNextBlock = list;
      else endBlock(list);
    } else if (endsInOpenFence(block)) {
      block.push(line);
    } else if (line.trim() === '') {
      endBlock(listForNextBlock);
      listForNextBlock = '';
      output.push(line);
    } else {
      const followsHeading = /^#{1,6} /.test(block.at(-1) ?? '') && !listForNextBlock;
      if (FENCE_LINE.test(line) || followsHeading) endBlock();
      block.push(line);
    }
  }
  endBlock();
  return output.slice(0, -1).join('\n');
}

/** Adds an empty line after a tag on a line of its own, since all text up to an empty line would be read as HTML. */
export function endLoneTags(markdown: string): string {
  return replaceInProse(markdown, LONE_TAG, ([line = '']) => `${line}\n`);
}

/** Turns `{: .wide}` and `{.wide #id}` after a span, a heading or a block into HTML or one of Postfold's blocks. */
export function convertAttributeLists(markdown: string, conversion: Conversion): string {
  if (!ANY_LIST.test(markdown)) return markdown;
  let text = convertSpanLists(markdown);
  text = convertHeadingLists(text);
  text = convertBlockLists(text, conversion);
  text = endLoneTags(text);
  return replaceInProse(text, KRAMDOWN_LIST, ([list = '']) => {
    conversion.reportUnconverted('attribute list', list);
    return '';
  });
}
