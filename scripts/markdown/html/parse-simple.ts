import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { LIMITS } from '../../problems/limits.js';
import { anyOf, sequence } from '../patterns.js';
import { element, type HtmlElement } from './tree.js';

const tagSet = (list: string): Set<string> => new Set(list.split(' '));

const PHRASING = tagSet(
  'a abbr b br code del em i img input kbd noscript progress s small span strong sub sup',
);
/** Blocks that a parser would end at the next block. */
const TEXT_BLOCKS = tagSet('p pre h1 h2 h3 h4 h5 h6');
const CONTAINERS = tagSet('aside blockquote details summary div figure figcaption section ul ol hr table');
const VOID = tagSet('br hr img input');
const REQUIRED_PARENTS = new Map(
  Object.entries({
    li: tagSet('ul ol'),
    thead: tagSet('table'),
    tbody: tagSet('table'),
    tr: tagSet('table thead tbody'),
    th: tagSet('tr'),
    td: tagSet('tr'),
  }),
);
/** A parser moves anything but rows and cells out of these. */
const TABLE_FRAME = tagSet('table thead tbody tr');

const ATTRIBUTE_VALUE = anyOf([/"[^"]*"/, /'[^']*'/, /[\w:#%-]+(?=[ \n>])/]);
const ATTRIBUTE_LIST = new RegExp(String.raw`((?:[ \n]+[a-z][a-z-]*(?:=${ATTRIBUTE_VALUE.source})?)*)`);
const END_TAG = /\/([a-z][a-z\d]*)>/;
const START_TAG = sequence([/([a-z][a-z\d]*)/, ATTRIBUTE_LIST, /[ \n]*\/?>/]);
const COMMENT = /!--(?![>-])[^]*?-->/;
/** The groups are an end tag's name, a start tag's name, and its attributes. Named groups would be slower. */
const TAG = sequence([/</, anyOf([END_TAG, START_TAG, COMMENT])], 'y');
const ATTRIBUTE = /([a-z][a-z-]*)(?:="([^"]*)"|='([^']*)'|=(\S+))?/g;

/** True if a browser would put the element here without closing or moving anything. */
function isAllowedHere(tag: string, open: HtmlElement[], parent: string): boolean {
  const parents = REQUIRED_PARENTS.get(tag);
  if (parents) return parents.has(parent);
  if (TABLE_FRAME.has(parent)) return false;
  if (PHRASING.has(tag)) return tag !== 'a' || open.every((node) => node.tag !== 'a');
  return (TEXT_BLOCKS.has(tag) || CONTAINERS.has(tag)) && open.every((node) => !TEXT_BLOCKS.has(node.tag));
}

function parseAttributes(written: string): Record<string, string> {
  const attributes: Record<string, string> = {};
  if (written === '') return attributes;
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(written); match; match = ATTRIBUTE.exec(written)) {
    const name = match[1] ?? '';
    const value = match[2] ?? match[3] ?? match[4] ?? '';
    if (Object.hasOwn(attributes, name)) continue;
    attributes[name] = value.includes('&') ? decodeHTMLAttribute(value) : value;
  }
  return attributes;
}

/** Builds a tree from text and tags. Each method returns false where a browser would build something else. */
class TreeBuilder {
  readonly root = element('body');
  readonly open: HtmlElement[] = [];
  private current = this.root;
  /** A row directly in a table gets a `tbody`, which has no end tag. */
  private readonly impliedBodies = new Set<HtmlElement>();

  addText(written: string): boolean {
    const { tag, children } = this.current;
    if (TABLE_FRAME.has(tag) && /[^ \n]/.test(written)) return false;
    // A browser drops the first line break of a `pre`, even if it is written as an entity.
    if (tag === 'pre' && /^[\n&]/.test(written)) return false;
    const value = written.includes('&') ? decodeHTML(written) : written;
    const last = children[children.length - 1];
    if (last?.type === 'text') last.value += value;
    else children.push({ type: 'text', value });
    return true;
  }

  /** Takes a match of `TAG`. */
  addTag(match: RegExpExecArray): boolean {
    const written = match[0];
    const endName = match[1];
    const startName = match[2];
    if (endName) return this.end(endName);
    if (!startName) return this.addComment(written);
    if (!VOID.has(startName) && written.endsWith('/>')) return false;
    return this.start(startName, match[3] ?? '');
  }

  private addComment(value: string): boolean {
    this.current.children.push({ type: 'raw', value });
    return !value.includes('--!');
  }

  private start(tag: string, attributes: string): boolean {
    if (!isAllowedHere(tag, this.open, this.current.tag)) return false;
    if (tag === 'tr' && this.current.tag === 'table') {
      this.start('tbody', '');
      this.impliedBodies.add(this.current);
    }
    const node: HtmlElement = { type: 'element', tag, attributes: parseAttributes(attributes), children: [] };
    this.current.children.push(node);
    if (!VOID.has(tag)) {
      this.open.push(node);
      this.current = node;
    }
    return true;
  }

  private end(tag: string): boolean {
    if (tag === 'img') return true;
    if (tag === 'table' && this.impliedBodies.has(this.current)) this.end('tbody');
    if (tag !== this.current.tag || this.open.length === 0) return false;
    this.open.pop();
    this.current = this.open[this.open.length - 1] ?? this.root;
    return true;
  }
}

/**
 * Reads the tidy HTML that engines write, which needs none of a browser's repairs, several times as fast as
 * parse5 does. For any other HTML it returns undefined. A spec checks that both parsers build the same tree.
 */
export function parseSimpleHtml(source: string): HtmlElement | undefined {
  if (source.includes('\0') || source.includes('\r')) return undefined;
  const tree = new TreeBuilder();
  let position = 0;
  for (let tags = 0; tags < LIMITS.htmlElements && tree.open.length < LIMITS.htmlDepth; tags++) {
    const start = source.indexOf('<', position);
    const text = source.slice(position, start < 0 ? undefined : start);
    if (text !== '' && !tree.addText(text)) return undefined;
    if (start < 0) return tree.open.length === 0 ? tree.root : undefined;
    TAG.lastIndex = start;
    const match = TAG.exec(source);
    if (!match || !tree.addTag(match)) return undefined;
    position = TAG.lastIndex;
  }
  return undefined;
}
