import type { Program } from 'estree';
import type { Nodes } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { isRecord } from '../../config/is-record.js';
import { asText } from '../../front-matter/key-reader.js';
import { openingTag } from '../../markdown/html/serialize.js';
import type { Values } from '../foreign-site.js';
import { pickText } from '../source/data.js';
import { evaluateLiteral, type ResolveName } from '../source/literals.js';
import { PICTURE_FILE } from '../text/call.js';

export type JsxElement = MdxJsxFlowElement | MdxJsxTextElement;

const VOID_TAG = /^(?:area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
/** React adds `px` to a number in a style, except for these properties. */
const UNITLESS_PROPERTY = /^(?:opacity|zIndex|flex\w*|fontWeight|lineHeight|order)$/;
const HTML_ATTRIBUTES: Record<string, string> = { className: 'class', htmlFor: 'for' };
/** The place before a capital that starts a word, as in `barChart` or `HTMLView`. */
const WORD_BOUNDARY = /([a-z\d])([A-Z])|([A-Z])(?=[A-Z][a-z])/g;

function toKebabCase(name: string): string {
  const addDash = (_: string, wordEnd = '', wordStart = '', acronymEnd = ''): string =>
    `${wordEnd}${acronymEnd}-${wordStart}`;
  return name.replace(WORD_BOUNDARY, addDash).replace(/[._$]/g, '-').toLowerCase();
}

export const isJsxElement = (node: Nodes): node is JsxElement =>
  node.type === 'mdxJsxFlowElement' || node.type === 'mdxJsxTextElement';

/** An element's children, with each paragraph replaced by its own children. */
export function unwrapParagraphs({ children }: JsxElement): Nodes[] {
  return children.flatMap((child): Nodes[] => (child.type === 'paragraph' ? child.children : [child]));
}

/** A prop such as a caption may be JSX that is only text and HTML. Returns undefined for any other code. */
function readPlainMarkup(code: string): string | undefined {
  const markup = code
    .replaceAll(/\{(["']) \1\}/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  const isPlain = /^<[^{}]*>$/.test(markup) && !/<[A-Z]/.test(markup);
  return isPlain ? markup.replace(/<\/?>/g, '').trim() : undefined;
}

/** Nextra and Docusaurus 1 name the tabs in a list on their parent. This gives each tab its own label. */
export function labelTabs(parent: JsxElement, items: unknown[]): void {
  const tabs = unwrapParagraphs(parent).filter(isJsxElement);
  for (const [index, { attributes }] of tabs.entries()) {
    const key = attributes.find((attribute) => 'name' in attribute && attribute.name === 'value')?.value;
    const itemByKey = key === undefined ? undefined : items.find((item) => pickText(item, 'value') === key);
    const item = itemByKey ?? items[index];
    const label = pickText(item, 'label') ?? asText(item);
    if (label) attributes.unshift({ type: 'mdxJsxAttribute', name: 'label', value: label });
  }
}

/** Finds the paths of pictures in props, at any depth. */
export function findPictures(value: unknown): string[] {
  if (typeof value === 'string') {
    return PICTURE_FILE.test(value) && /^(?:https?:|[.@~]*\/)/.test(value) ? [value] : [];
  }
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(findPictures) : [];
}

/** Reads an element's literal props. A prop that is code is passed to `onCode` and left out. */
export function readProps(
  node: JsxElement,
  resolveName: ResolveName,
  onCode: (original: string) => void,
): Values {
  const props = new Map<string, unknown>();
  for (const attribute of node.attributes) {
    // A spread, `{...props}`, has no name and is its own expression.
    const name = attribute.type === 'mdxJsxAttribute' ? attribute.name : '';
    const content = attribute.type === 'mdxJsxAttribute' ? attribute.value : attribute;
    const expression = typeof content === 'object' ? content : undefined;
    const value = expression
      ? (evaluateExpression(expression.data?.estree, resolveName) ?? readPlainMarkup(expression.value))
      : (content ?? true);
    const isAstroDirective = name.includes(':') && !/^(?:xlink|xml)/.test(name);
    if (isAstroDirective) continue;
    const code = `{${expression?.value ?? ''}}`;
    if (name === '') onCode(code);
    else if (value === undefined) onCode(`${name}=${code}`);
    else props.set(name, value);
  }
  return Object.fromEntries(props);
}

export function evaluateExpression(program: Program | null | undefined, resolveName: ResolveName): unknown {
  const [statement] = program?.body ?? [];
  if (statement?.type !== 'ExpressionStatement') return undefined;
  const { expression } = statement;
  // An imported picture stands for its path, and so do its `.src` and `.default`.
  const isFileAddress =
    expression.type === 'MemberExpression' &&
    expression.property.type === 'Identifier' &&
    /^(?:src|default)$/.test(expression.property.name);
  return (
    evaluateLiteral(expression, resolveName) ??
    (isFileAddress ? evaluateLiteral(expression.object, resolveName) : undefined)
  );
}

function toCss(style: Values): string {
  const declarations = Object.entries(style).map(([property, value]) => {
    const needsUnit = typeof value === 'number' && value !== 0 && !UNITLESS_PROPERTY.test(property);
    return `${toKebabCase(property)}: ${asText(value) ?? ''}${needsUnit ? 'px' : ''}`;
  });
  return declarations.join('; ');
}

export function serializeProp(name: string, value: unknown): string {
  if (name === 'style' && isRecord(value)) return toCss(value);
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function toAttributeName(prop: string, isHtml: boolean): string {
  const isSvgProperty = /^(?:stroke|fill|clip)[A-Z]/.test(prop);
  return HTML_ATTRIBUTES[prop] ?? (!isHtml || isSvgProperty ? toKebabCase(prop) : prop);
}

/** An HTML element keeps its name, and a component becomes a custom element. */
export function toHtmlTags(name: string, props: Values): { open: string; close: string } {
  const isHtml = /^[a-z][\w-]*$/.test(name);
  const tag = isHtml ? name : `app-${toKebabCase(name)}`;
  const attributes = Object.entries(props).flatMap(([prop, value]): [string, string][] => {
    if (value === null || (value === false && isHtml)) return [];
    return [[toAttributeName(prop, isHtml), value === true ? '' : serializeProp(prop, value)]];
  });
  return {
    open: openingTag(tag, Object.fromEntries(attributes)).replace(/\n/g, '&#10;'),
    close: VOID_TAG.test(tag) ? '' : `</${tag}>`,
  };
}
