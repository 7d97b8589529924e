import type { Program } from 'estree';
import type { Nodes } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { isRecord } from '../../config/is-record.js';
import { asText } from '../../front-matter/key-reader.js';
import { openingTag } from '../../markdown/html/serialize.js';
import type { Values } from '../foreign-site.js';
import { pickText } from '../source/data.js';
import { evaluateLiteral, type ResolveName } from '../source/literals.js';
import { PICTURE_FILE } from '../text/calls.js';

export type JsxElement = MdxJsxFlowElement | MdxJsxTextElement;

const VOID = /^(?:area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const UNITLESS = /^(?:opacity|zIndex|flex\w*|fontWeight|lineHeight|order)$/;
const HTML_NAMES: Record<string, string> = { className: 'class', htmlFor: 'for' };
const dashed = (name: string): string =>
  name
    .replace(/([a-z\d])([A-Z])|([A-Z])(?=[A-Z][a-z])/g, (_, a?: string, b?: string, c?: string) =>
      c ? `${c}-` : `${a ?? ''}-${b ?? ''}`,
    )
    .replace(/[._$]/g, '-')
    .toLowerCase();

/** A caption may be JSX that is only text and HTML. */
function plainMarkup(code: string): string | undefined {
  const markup = code
    .replaceAll(/\{(["']) \1\}/g, ' ')
    .replace(/\s+/g, ' ')
    .trim();
  return /^<[^{}]*>$/.test(markup) && !/<[A-Z]/.test(markup)
    ? markup.replace(/<\/?>/g, '').trim()
    : undefined;
}

/** Nextra and the first Docusaurus name the tabs in a list on their parent. */
export function labelTabs({ children }: JsxElement, items: unknown[]): void {
  const tabs = children
    .flatMap((child): Nodes[] => (child.type === 'paragraph' ? child.children : [child]))
    .filter((child) => child.type === 'mdxJsxFlowElement' || child.type === 'mdxJsxTextElement');
  tabs.forEach(({ attributes }, index) => {
    const own = attributes.find((one) => 'name' in one && one.name === 'value')?.value;
    const item = items.find((one) => own !== undefined && pickText(one, 'value') === own) ?? items[index];
    const value = pickText(item, 'label') ?? asText(item);
    if (value) attributes.unshift({ type: 'mdxJsxAttribute', name: 'label', value });
  });
}

/** The pictures that props name, at any depth. */
export function picturesIn(value: unknown): string[] {
  if (typeof value === 'string')
    return PICTURE_FILE.test(value) && /^(?:https?:|[.@~]*\/)/.test(value) ? [value] : [];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(picturesIn) : [];
}

/** Its literal props. One that is code is noted and left out. */
export function propsOf(node: JsxElement, names: ResolveName, note: (original: string) => void): Values {
  const props = new Map<string, unknown>();
  for (const attribute of node.attributes) {
    const given = attribute.type === 'mdxJsxAttribute' ? attribute.value : attribute;
    const name = attribute.type === 'mdxJsxAttribute' ? attribute.name : '';
    const value =
      typeof given === 'object' && given
        ? (expressionValue(given.data?.estree, names) ?? plainMarkup(given.value))
        : (given ?? true);
    // Astro's hints on when to load it.
    if (name.includes(':') && !/^(?:xlink|xml)/.test(name)) continue;
    if (value === undefined || name === '')
      note(`${name}={${typeof given === 'object' ? (given?.value ?? '') : ''}}`.replace(/^=/, ''));
    else props.set(name, value);
  }
  return Object.fromEntries(props);
}

export function expressionValue(program: Program | null | undefined, names: ResolveName): unknown {
  const [statement] = program?.body ?? [];
  if (statement?.type !== 'ExpressionStatement') return undefined;
  const { expression } = statement;
  // An imported picture is its path, however its address is taken from it.
  const isOfFile =
    expression.type === 'MemberExpression' &&
    expression.property.type === 'Identifier' &&
    /^(?:src|default)$/.test(expression.property.name);
  return (
    evaluateLiteral(expression, names) ?? (isOfFile ? evaluateLiteral(expression.object, names) : undefined)
  );
}

export function propText(name: string, value: unknown): string {
  if (name !== 'style' || !isRecord(value)) return typeof value === 'string' ? value : JSON.stringify(value);
  const css = Object.entries(value).map(
    ([key, one]) =>
      `${dashed(key)}: ${asText(one) ?? ''}${typeof one === 'number' && one !== 0 && !UNITLESS.test(key) ? 'px' : ''}`,
  );
  return css.join('; ');
}

/** An HTML element as it is, and a component as a custom element. */
export function elementOf(name: string, props: Values): { open: string; close: string } {
  const isHtml = /^[a-z][\w-]*$/.test(name);
  const tag = isHtml ? name : `app-${dashed(name)}`;
  const attributes = Object.entries(props).flatMap(([key, value]): [string, string][] => {
    const attribute =
      HTML_NAMES[key] ?? (!isHtml || /^(?:stroke|fill|clip)[A-Z]/.test(key) ? dashed(key) : key);
    return value === null || (value === false && isHtml)
      ? []
      : [[attribute, value === true ? '' : propText(key, value)]];
  });
  return {
    open: openingTag(tag, Object.fromEntries(attributes)).replace(/\n/g, '&#10;'),
    close: VOID.test(tag) ? '' : `</${tag}>`,
  };
}
