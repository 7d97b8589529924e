import { html } from 'parse5';
import { quote } from '../../problems/problem.js';
import { eachElement, eachProseText, type HtmlElement } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

const anyOf = (patterns: RegExp[], flags: string): RegExp =>
  new RegExp(patterns.map(({ source }) => source).join('|'), flags);

const ANYWHERE = anyOf(
  [
    /\{%-?\s*[a-z][^\n%]{0,60}(?:%\})?/, // Liquid, Nunjucks
    /\{\{[<%-]?\s*[/.$'"]?\/?[a-z][^\n}]{0,60}(?:\}\})?/, // Shortcodes and variables
    /\{:(?::\w+|\s*(?:[.#][\w-]+|[\w-]+=|toc\b|no_toc\b))[^\n}]{0,60}\}?/, // kramdown
    /\{\s?\.[a-z][\w-]*(?:\s[^\n{}]{0,60})?\}|\{(?:width|height|target|class)=[^\n{}]{1,60}\}/, // Pandoc
    /(?<![\w:]):{1,2}[a-z][\w-]*(?:\[[^\]\n]{0,200}\])?\{(?:[.#]|[\w-]+=)[^\n}]{0,60}\}?/, // Directives
    /<%[=-]?\s[^\n]{1,60}?%>/, // EJS
    /\[\/(?:caption|embed|code|sourcecode)\]|\[(?:caption|gallery|embed|audio|video|sourcecode) [a-z]+=[^\n\]]{0,60}/, // WordPress
  ],
  'i',
);
const AT_THE_START = anyOf(
  [
    /^import (?:(?:type )?[\w$*{][^\n'"]{0,200}?(?:\n[^\n'"]{0,200}){0,20}? from )?['"][^\n'"]+['"]/, // MDX
    /^export (?:(?:const|let|var) [\w${[][^\n=]{0,60}=|default [A-Z({]|(?:default |async )*function\b|\{)/,
    /^::[a-z][\w-]*(?:[[{][^\n]{0,60}|$)/, // Directives
    /^(?:!!!|\?\?\?\+?) [a-z-]+(?: "[^\n]{0,60}|$)|^=== "[^\n]{1,60}/, // MkDocs
  ],
  'm',
);
const MAYBE =
  /\{(?:[{%:.#]|\s\.|[a-z-]+=)|<%|\[\/?(?:caption|gallery|embed|audio|video|(?:source)?code)[ \]]|^[ >]*(?:(?:im|ex)port |::[a-z]|[!?=]{3})/m;

/** `<Chart />` of MDX, or `Vec<String>` outside code, which a browser takes for elements and shows nothing of. */
function unknownElements(tree: HtmlElement, tags: Set<string>, markdown: string): string[] {
  if ([...tags].every((tag) => html.getTagID(tag) !== html.TAG_ID.UNKNOWN)) return [];
  const written = new Map(
    [...markdown.matchAll(/<([A-Z][a-z]\w*)[\s/>]/g)].map(([, name = '']) => [name.toLowerCase(), name]),
  );
  const found: string[] = [];
  if (written.size > 0)
    eachElement(tree, ({ tag }) => {
      if (written.has(tag) && html.getTagID(tag) === html.TAG_ID.UNKNOWN)
        found.push(`<${written.get(tag) ?? tag}`);
      return tag !== 'svg' && tag !== 'math';
    });
  return found;
}

/** One warning a file for other tools' tags, which stay as text, and one for their components. */
export function warnOfForeignTags(tree: HtmlElement, context: RenderContext, { tags }: PassState): void {
  const found: string[] = [];
  if (MAYBE.test(context.markdown))
    eachProseText(tree, ({ value }) => {
      if (MAYBE.test(value)) found.push(...(AT_THE_START.exec(value) ?? ANYWHERE.exec(value) ?? []));
      return undefined;
    });
  const [first] = found;
  if (first !== undefined)
    context.warn(
      context.lines.ofText(/^\S+ *[\w.]*/.exec(first)?.[0] ?? first),
      `${quote(first)} is a tag or shortcode of another tool, and stays as text${found.length > 1 ? ', as do those after it' : ''}.`,
      'Replace it with Markdown or HTML.',
    );
  const [unknown] = unknownElements(tree, tags, context.markdown);
  if (unknown !== undefined)
    context.warn(
      context.lines.ofText(unknown),
      `${unknown}> is no HTML element, so a reader sees nothing of the tag.`,
      'Put it in backticks if it is meant as text, or replace it with Markdown or HTML.',
    );
}
