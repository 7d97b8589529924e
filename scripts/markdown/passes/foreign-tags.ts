import { html } from 'parse5';
import { quote } from '../../problems/problem.js';
import { eachElement, eachProseText, type HtmlElement } from '../html/tree.js';
import { anyOf } from '../patterns.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

const LIQUID_OR_NUNJUCKS_TAG = /\{%-?\s*[a-z][^\n%]{0,60}(?:%\})?/;
const SHORTCODE_OR_VARIABLE = /\{\{[<%-]?\s*[/.$'"]?\/?[a-z][^\n}]{0,60}(?:\}\})?/;
const KRAMDOWN_ATTRIBUTES = /\{:(?::\w+|\s*(?:[.#][\w-]+|[\w-]+=|toc\b|no_toc\b))[^\n}]{0,60}\}?/;
const PANDOC_CLASS = /\{\s?\.[a-z][\w-]*(?:\s[^\n{}]{0,60})?\}/;
const PANDOC_ATTRIBUTE = /\{(?:width|height|target|class)=[^\n{}]{1,60}\}/;
const INLINE_DIRECTIVE =
  /(?<![\w:]):{1,2}[a-z][\w-]*(?:\[[^\]\n]{0,200}\])?\{(?:[.#]|[\w-]+=)[^\n}]{0,60}\}?/;
const EJS_TAG = /<%[=-]?\s[^\n]{1,60}?%>/;
const WORDPRESS_END_TAG = /\[\/(?:caption|embed|code|sourcecode)\]/;
const WORDPRESS_START_TAG = /\[(?:caption|gallery|embed|audio|video|sourcecode) [a-z]+=[^\n\]]{0,60}/;
const TAG_ANYWHERE = anyOf(
  [
    LIQUID_OR_NUNJUCKS_TAG,
    SHORTCODE_OR_VARIABLE,
    KRAMDOWN_ATTRIBUTES,
    PANDOC_CLASS,
    PANDOC_ATTRIBUTE,
    INLINE_DIRECTIVE,
    EJS_TAG,
    WORDPRESS_END_TAG,
    WORDPRESS_START_TAG,
  ],
  'i',
);

const MDX_IMPORT =
  /^import (?:(?:type )?[\w$*{][^\n'"]{0,200}?(?:\n[^\n'"]{0,200}){0,20}? from )?['"][^\n'"]+['"]/;
const MDX_EXPORT =
  /^export (?:(?:const|let|var) [\w${[][^\n=]{0,60}=|default [A-Z({]|(?:default |async )*function\b|\{)/;
const LEAF_DIRECTIVE = /^::[a-z][\w-]*(?:[[{][^\n]{0,60}|$)/;
const MKDOCS_ADMONITION = /^(?:!!!|\?\?\?\+?) [a-z-]+(?: "[^\n]{0,60}|$)/;
const MKDOCS_TAB = /^=== "[^\n]{1,60}/;
const TAG_AT_LINE_START = anyOf([MDX_IMPORT, MDX_EXPORT, LEAF_DIRECTIVE, MKDOCS_ADMONITION, MKDOCS_TAB], 'm');

const BRACE_OPENING = /\{(?:[{%:.#]|\s\.|[a-z-]+=)/;
const EJS_OPENING = /<%/;
const WORDPRESS_OPENING = /\[\/?(?:caption|gallery|embed|audio|video|(?:source)?code)[ \]]/;
const LINE_OPENING = /^[ >]*(?:(?:im|ex)port |::[a-z]|[!?=]{3})/;
/** A quick test that spares most text the slower patterns above. */
const MAYBE_TAG = anyOf([BRACE_OPENING, EJS_OPENING, WORDPRESS_OPENING, LINE_OPENING], 'm');

/** The engine may have changed the rest of a tag, so only this much is searched for in the Markdown. */
const START_OF_TAG = /^\S+ *[\w.]*/;
const CAPITALIZED_TAG = /<([A-Z][a-z]\w*)[\s/>]/g;

function isUnknownTag(tag: string): boolean {
  return html.getTagID(tag) === html.TAG_ID.UNKNOWN;
}

/** Finds the name in MDX's `<Chart />`, or in `Vec<String>` outside code. A browser shows nothing of such a tag. */
function findUnknownElement(tree: HtmlElement, tags: Set<string>, markdown: string): string | undefined {
  if (![...tags].some(isUnknownTag)) return undefined;
  const writtenNames = new Map<string, string>();
  for (const [, name = ''] of markdown.matchAll(CAPITALIZED_TAG)) writtenNames.set(name.toLowerCase(), name);
  if (writtenNames.size === 0) return undefined;
  let firstName: string | undefined;
  eachElement(tree, ({ tag }) => {
    if (isUnknownTag(tag)) firstName ??= writtenNames.get(tag);
    return tag !== 'svg' && tag !== 'math';
  });
  return firstName;
}

/** Returns the first foreign tag of each text that has one. */
function findForeignTags(tree: HtmlElement, markdown: string): string[] {
  if (!MAYBE_TAG.test(markdown)) return [];
  const foreignTags: string[] = [];
  eachProseText(tree, ({ value }) => {
    if (!MAYBE_TAG.test(value)) return undefined;
    const match = TAG_AT_LINE_START.exec(value) ?? TAG_ANYWHERE.exec(value);
    if (match) foreignTags.push(match[0]);
    return undefined;
  });
  return foreignTags;
}

/** A file gets one warning for other tools' tags, which stay as text, and one for their components. */
export function warnOfForeignTags(tree: HtmlElement, context: RenderContext, { tags }: PassState): void {
  const [first, second] = findForeignTags(tree, context.markdown);
  if (first !== undefined) {
    const others = second === undefined ? '' : ', as do those after it';
    context.warn(
      context.lines.ofText(START_OF_TAG.exec(first)?.[0] ?? first),
      `${quote(first)} is a tag or shortcode of another tool, and stays as text${others}.`,
      'Replace it with Markdown or HTML.',
    );
  }
  const unknownName = findUnknownElement(tree, tags, context.markdown);
  if (unknownName !== undefined) {
    context.warn(
      context.lines.ofText(`<${unknownName}`),
      `<${unknownName}> is no HTML element, so a reader sees nothing of the tag.`,
      'Put it in backticks if it is meant as text, or replace it with Markdown or HTML.',
    );
  }
}
