import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';
import { LIMITS } from '../../problems/limits.js';
import { element, type HtmlElement } from './tree.js';

const names = (list: string): Set<string> => new Set(list.split(' '));

const PHRASING = names(
  'a abbr b br code del em i img input kbd noscript progress s small span strong sub sup',
);
/** Blocks that a parser would end at the next block. */
const TEXT_BLOCKS = names('p pre h1 h2 h3 h4 h5 h6');
const CONTAINERS = names('aside blockquote details summary div figure figcaption section ul ol hr table');
const VOID = names('br hr img input');
const PARENTS = new Map(
  Object.entries({
    li: names('ul ol'),
    thead: names('table'),
    tbody: names('table'),
    tr: names('table thead tbody'),
    th: names('tr'),
    td: names('tr'),
  }),
);
/** A parser moves anything but rows and cells out of these. */
const TABLE_FRAME = names('table thead tbody tr');

const TAG =
  /<(?:\/([a-z][a-z\d]*)>|([a-z][a-z\d]*)((?:[ \n]+[a-z][a-z-]*(?:="[^"]*"|='[^']*'|=[\w:#%-]+(?=[ \n>]))?)*)[ \n]*\/?>|!--(?![>-])[^]*?-->)/y;
const ATTRIBUTE = /([a-z][a-z-]*)(?:="([^"]*)"|='([^']*)'|=(\S+))?/g;

function fits(tag: string, open: HtmlElement[], parent: string): boolean {
  const parents = PARENTS.get(tag);
  if (parents) return parents.has(parent);
  if (TABLE_FRAME.has(parent)) return false;
  if (PHRASING.has(tag)) return tag !== 'a' || open.every((node) => node.tag !== 'a');
  return (TEXT_BLOCKS.has(tag) || CONTAINERS.has(tag)) && open.every((node) => !TEXT_BLOCKS.has(node.tag));
}

function attributesOf(written: string): Record<string, string> {
  const attributes: Record<string, string> = {};
  if (written === '') return attributes;
  ATTRIBUTE.lastIndex = 0;
  for (let match = ATTRIBUTE.exec(written); match; match = ATTRIBUTE.exec(written)) {
    const name = match[1] ?? '';
    const value = match[2] ?? match[3] ?? match[4] ?? '';
    if (!Object.hasOwn(attributes, name))
      attributes[name] = value.includes('&') ? decodeHTMLAttribute(value) : value;
  }
  return attributes;
}

/** Builds a tree from text and tags. Each step says whether it could do so as a browser would. */
class TidyTree {
  readonly root = element('body');
  readonly open: HtmlElement[] = [];
  private current = this.root;
  /** A row straight in a table gets a `tbody`, which no tag ends. */
  private readonly implied = new Set<HtmlElement>();

  addText(written: string): boolean {
    const { tag, children } = this.current;
    if (TABLE_FRAME.has(tag) ? /[^ \n]/.test(written) : tag === 'pre' && /^[\n&]/.test(written)) return false;
    const value = written.includes('&') ? decodeHTML(written) : written;
    const last = children[children.length - 1];
    if (last?.type === 'text') last.value += value;
    else children.push({ type: 'text', value });
    return true;
  }

  addComment(value: string): boolean {
    this.current.children.push({ type: 'raw', value });
    return !value.includes('--!');
  }

  start(tag: string, attributes: string): boolean {
    if (!fits(tag, this.open, this.current.tag)) return false;
    if (tag === 'tr' && this.current.tag === 'table' && this.start('tbody', ''))
      this.implied.add(this.current);
    const node: HtmlElement = { type: 'element', tag, attributes: attributesOf(attributes), children: [] };
    this.current.children.push(node);
    if (!VOID.has(tag)) this.open.push((this.current = node));
    return true;
  }

  end(tag: string): boolean {
    if (tag === 'img') return true;
    if (tag === 'table' && this.implied.has(this.current)) this.end('tbody');
    if (tag !== this.current.tag || !this.open.pop()) return false;
    this.current = this.open[this.open.length - 1] ?? this.root;
    return true;
  }
}

/**
 * Reads the tidy HTML that engines write, which needs none of a browser's repairs, several times as fast as
 * parse5 does. At anything else it gives up. A test holds the two to the same tree.
 */
export function parseSimpleHtml(source: string): HtmlElement | undefined {
  if (source.includes('\0') || source.includes('\r')) return undefined;
  const tree = new TidyTree();
  let position = 0;
  for (let tags = 0; tags < LIMITS.htmlElements && tree.open.length < LIMITS.htmlDepth; tags++) {
    const start = source.indexOf('<', position);
    const text = source.slice(position, start < 0 ? undefined : start);
    if (text !== '' && !tree.addText(text)) return undefined;
    if (start < 0) return tree.open.length === 0 ? tree.root : undefined;
    TAG.lastIndex = start;
    const match = TAG.exec(source);
    if (!match) return undefined;
    position = TAG.lastIndex;
    if (match[2] && !VOID.has(match[2]) && match[0].endsWith('/>')) return undefined;
    const isRead = match[1]
      ? tree.end(match[1])
      : match[2]
        ? tree.start(match[2], match[3] ?? '')
        : tree.addComment(match[0]);
    if (!isRead) return undefined;
  }
  return undefined;
}
