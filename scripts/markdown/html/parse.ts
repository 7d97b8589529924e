import {
  defaultTreeAdapter,
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes,
  html,
  Parser,
  Token,
  TokenizerMode,
} from 'parse5';
import { escapeRegExp } from '../../escape-regexp.js';
import { LIMITS } from '../../problems/limits.js';
import { fail, type Place } from '../../problems/problem.js';
import { parseSimpleHtml } from './parse-simple.js';
import { element, type HtmlElement, type HtmlNode } from './tree.js';

type Parse5Node = DefaultTreeAdapterTypes.ChildNode;

/** How many characters after a start tag are searched for its end tag. */
const END_TAG_SEARCH_LENGTH = 5000;
/** The parser's depth includes `html` and `body`. */
const MAX_PARSER_DEPTH = LIMITS.htmlDepth + 2;

function toHtmlNode(node: Parse5Node): HtmlNode {
  if (defaultTreeAdapter.isTextNode(node)) return { type: 'text', value: node.value };
  if (defaultTreeAdapter.isCommentNode(node)) return { type: 'raw', value: `<!--${node.data}-->` };
  if (!defaultTreeAdapter.isElementNode(node)) return { type: 'text', value: '' };
  const attributes: Record<string, string> = {};
  for (const { prefix, name, value } of node.attrs) attributes[prefix ? `${prefix}:${name}` : name] = value;
  const isTemplate = node.tagName === 'template' && node.namespaceURI === html.NS.HTML;
  const { childNodes } = isTemplate ? (node as DefaultTreeAdapterTypes.Template).content : node;
  return { type: 'element', tag: node.tagName, attributes, children: childNodes.map(toHtmlNode) };
}

/** A browser takes `<iframe />` for a start tag, and the rest of the post for its content. Its author means it as closed. */
class ClosingParser extends Parser<DefaultTreeAdapterMap> {
  private source = '';

  read(source: string): void {
    this.source = source;
    this.tokenizer.write(source, true);
  }

  override onStartTag(token: Token.TagToken): void {
    const { tagName } = token;
    super.onStartTag(token);
    if (!token.selfClosing || token.ackSelfClosing || this.openElements.current?.nodeName !== tagName) return;
    if (this.isEndedLater(tagName) && !this.hasAncestor(tagName)) return;
    this.tokenizer.state = TokenizerMode.DATA;
    this.onEndTag({ ...token, type: Token.TokenType.END_TAG, attrs: [], selfClosing: false });
  }

  private hasAncestor(tagName: string): boolean {
    const { items, stackTop } = this.openElements;
    return items.slice(0, stackTop).some(({ nodeName }) => nodeName === tagName);
  }

  /** True for the likes of `<a href="x"/>text</a>`, where the slash is the mistake. */
  private isEndedLater(tagName: string): boolean {
    const { offset } = this.tokenizer.preprocessor;
    const next = new RegExp(`<(/?)${escapeRegExp(tagName)}[\\s/>]`, 'i');
    return next.exec(this.source.slice(offset, offset + END_TAG_SEARCH_LENGTH))?.[1] === '/';
  }
}

/** Parses HTML as a browser would, so that whatever was left open is closed. The root is a `body`. */
export function parseHtml(source: string, place: Place = {}): HtmlElement {
  return parseSimpleHtml(source) ?? parseAnyHtml(source, place);
}

/** The limits are checked during the parse, because its time grows with the square of the depth. */
function createLimitingAdapter(place: Place): typeof defaultTreeAdapter {
  let depth = 0;
  let elementCount = 0;
  return {
    ...defaultTreeAdapter,
    onItemPop(): void {
      depth--;
    },
    onItemPush(): void {
      depth++;
      elementCount++;
      if (depth > MAX_PARSER_DEPTH) {
        const message = `The post nests deeper than ${LIMITS.htmlDepth} levels.`;
        fail(place, message, 'Look for tags that are never closed, or flatten it.');
      }
      if (elementCount > LIMITS.htmlElements) {
        fail(place, `The post has more than ${LIMITS.htmlElements} elements.`, 'Split it.');
      }
    },
  };
}

export function parseAnyHtml(source: string, place: Place = {}): HtmlElement {
  const parser = new ClosingParser({ treeAdapter: createLimitingAdapter(place), scriptingEnabled: false });
  parser.read(`<!doctype html><body>${source}`);
  const { document } = parser;
  const page = document.childNodes.find((node) => defaultTreeAdapter.isElementNode(node));
  const body = page?.childNodes.find((node) => node.nodeName === 'body');
  return { ...element('body'), children: body ? (toHtmlNode(body) as HtmlElement).children : [] };
}
