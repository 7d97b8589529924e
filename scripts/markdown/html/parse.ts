import {
  defaultTreeAdapter,
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes,
  html,
  Parser,
  Token,
  TokenizerMode,
} from 'parse5';
import { LIMITS } from '../../problems/limits.js';
import { fail, type Place } from '../../problems/problem.js';
import { parseSimpleHtml } from './parse-simple.js';
import { element, type HtmlElement, type HtmlNode } from './tree.js';

type Parsed = DefaultTreeAdapterTypes.ChildNode;

/** How far an end tag is looked for. */
const NEAR = 5000;

function convert(node: Parsed): HtmlNode {
  if (defaultTreeAdapter.isTextNode(node)) return { type: 'text', value: node.value };
  if (defaultTreeAdapter.isCommentNode(node)) return { type: 'raw', value: `<!--${node.data}-->` };
  if (!defaultTreeAdapter.isElementNode(node)) return { type: 'text', value: '' };
  const attributes: Record<string, string> = {};
  for (const { prefix, name, value } of node.attrs) attributes[prefix ? `${prefix}:${name}` : name] = value;
  const isTemplate = node.tagName === 'template' && node.namespaceURI === html.NS.HTML;
  const { childNodes } = isTemplate ? (node as DefaultTreeAdapterTypes.Template).content : node;
  return { type: 'element', tag: node.tagName, attributes, children: childNodes.map(convert) };
}

/** A browser takes `<iframe />` for a start tag, and the rest of the post for its content. Its author means it as closed. */
class ClosingParser extends Parser<DefaultTreeAdapterMap> {
  private source = '';

  read(source: string): void {
    this.tokenizer.write((this.source = source), true);
  }

  override onStartTag(token: Token.TagToken): void {
    const { tagName } = token;
    const isInOwnKind = (): boolean =>
      this.openElements.items
        .slice(0, this.openElements.stackTop)
        .some(({ nodeName }) => nodeName === tagName);
    super.onStartTag(token);
    if (!token.selfClosing || token.ackSelfClosing || this.openElements.current?.nodeName !== tagName) return;
    if (this.isEndedLater(tagName) && !isInOwnKind()) return;
    this.tokenizer.state = TokenizerMode.DATA;
    this.onEndTag({ ...token, type: Token.TokenType.END_TAG, attrs: [], selfClosing: false });
  }

  /** As in `<a href="x"/>text</a>`, where the slash is the slip. */
  private isEndedLater(tagName: string): boolean {
    const { offset } = this.tokenizer.preprocessor;
    const next = new RegExp(`<(/?)${tagName.replace(/\W/g, '\\$&')}[\\s/>]`, 'i');
    return next.exec(this.source.slice(offset, offset + NEAR))?.[1] === '/';
  }
}

/** Parses HTML as a browser would, so that whatever was left open is closed. The root is a `body`. */
export function parseHtml(source: string, place: Place = {}): HtmlElement {
  return parseSimpleHtml(source) ?? parseAnyHtml(source, place);
}

export function parseAnyHtml(source: string, place: Place = {}): HtmlElement {
  let depth = 0;
  let count = 0;
  // Counted during the parse, whose time grows with the square of the depth.
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPop: (): void => {
      depth--;
    },
    onItemPush: (): void => {
      if (++depth > LIMITS.htmlDepth + 2) {
        fail(
          place,
          `The post nests deeper than ${LIMITS.htmlDepth} levels.`,
          'Look for tags that are never closed, or flatten it.',
        );
      }
      if (++count > LIMITS.htmlElements)
        fail(place, `The post has more than ${LIMITS.htmlElements} elements.`, 'Split it.');
    },
  };
  const parser = new ClosingParser({ treeAdapter, scriptingEnabled: false });
  parser.read(`<!doctype html><body>${source}`);
  const { document } = parser;
  const page = document.childNodes.find((node) => defaultTreeAdapter.isElementNode(node));
  const body = page?.childNodes.find((node) => node.nodeName === 'body');
  return { ...element('body'), children: body ? (convert(body) as HtmlElement).children : [] };
}
