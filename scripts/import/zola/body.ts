import type { Values } from '../foreign-site.js';
import { inTemplate } from '../limits.js';
import { LiquidRenderer } from '../liquid/renderer.js';
import type { SourceFolder } from '../source/source-folder.js';
import { markdownify, templateHtml } from '../text/blocks.js';
import type { Call } from '../text/call.js';
import { convertCall, convertUnknownCall } from '../text/convert-call.js';
import type { Conversion } from '../text/conversion.js';
import { INLINE_CODE_MASK, maskTemplateCode } from '../text/prose.js';
import { readArguments, replaceTags, type Tag } from '../text/tags.js';

interface ZolaTag extends Tag {
  words: string;
  /** The text that an escaped shortcode displays. */
  literal?: string;
}

const ARGUMENTS = /\(((?:"[^"]*"|'[^']*'|`[^`]*`|[^"'`])*?)\)/.source;
const ESCAPED_TAG = String.raw`\{([{%])/\*([^]*?)\*/([}%])\}`;
const INLINE_TAG = String.raw`\{\{\s*([\w-]+)${ARGUMENTS}\s*\}\}`;
const BLOCK_TAG = String.raw`\{%\s*([\w-]+)${ARGUMENTS}\s*%\}`;
const END_TAG = String.raw`\{%\s*end\s*%\}`;
const TAG = new RegExp(`${ESCAPED_TAG}|${INLINE_TAG}|${BLOCK_TAG}|${END_TAG}`, 'g');
const COMMA_BETWEEN_ARGUMENTS = /(?<=["'`\w\]])\s*,(?=\s*\w+\s*=)/g;

const TERA_STATEMENT = /\{%-?\s*(?:import|macro|include|set|filter)\b/.source;
const KEYWORD_CALL = /\w\(\w+=(?<!default\(value=)/.source;
/** Tera's syntax that Liquid lacks. The tilde joins strings. */
const TERA_ONLY = new RegExp(`${TERA_STATEMENT}|${KEYWORD_CALL}|~`);
const LIQUID_FILTERS: Record<string, string> = {
  upper: 'upcase',
  lower: 'downcase',
  length: 'size',
  trim: 'strip',
};

/** A Tera template that has only arguments, conditions and plain filters is Liquid too, but for a few words. */
function teraToLiquid(tera: string): string | undefined {
  if (TERA_ONLY.test(tera)) return undefined;
  return tera
    .replace(/\{#[^]*?#\}|\|\s*safe\b/g, '')
    .replace(/\bdefault\(value=([^()]*)\)/g, 'default: $1')
    .replace(/\|\s*markdown\b(?:\(\))?/g, '| markdownify')
    .replace(/(?<=\|\s*)(?:upper|lower|length|trim)\b/g, (name) => LIQUID_FILTERS[name] ?? name)
    .replace(/\belif\b/g, 'elsif')
    .replace(/ is defined\b/g, '');
}

function toTag(match: RegExpExecArray): ZolaTag {
  const [
    whole,
    opening,
    escaped = '',
    closing = '',
    inlineName,
    inlineWords = '',
    blockName,
    blockWords = '',
  ] = match;
  const range = { start: match.index, end: match.index + whole.length };
  if (opening)
    return { ...range, kind: 'alone', name: '', words: '', literal: `{${opening}${escaped}${closing}}` };
  if (inlineName) return { ...range, kind: 'alone', name: inlineName, words: inlineWords };
  if (blockName) return { ...range, kind: 'open', name: blockName, words: blockWords };
  return { ...range, kind: 'close', name: '', words: '' };
}

function convertShortcode(
  call: Call,
  source: SourceFolder,
  variables: Values,
  conversion: Conversion,
): string {
  const file = source.findFirst(
    `templates/shortcodes/${call.name}.html`,
    `templates/shortcodes/${call.name}.md`,
  );
  const template = file && teraToLiquid(source.text(file));
  const converted = convertCall(call, conversion);
  if (converted !== undefined) return converted;
  if (!template) return convertUnknownCall(call, conversion);

  const filters = { markdownify: (text: string) => markdownify(conversion, text) };
  const renderer = new LiquidRenderer(() => undefined, filters);
  const allVariables = { ...variables, ...call.named, body: call.inner?.().trim() };
  const output = inTemplate(file, () => renderer.renderPage(template, allVariables, conversion));
  if (output.trim() === '') return conversion.keepPrivate(call.raw ?? '');
  return file.endsWith('.md') ? output.trim() : templateHtml(conversion, output);
}

/** Converts each shortcode by its name if that is a known one, or else by the site's template if that is simple. */
export function convertZolaBody(
  body: string,
  source: SourceFolder,
  variables: Values,
  conversion: Conversion,
): string {
  const prose = maskTemplateCode(body);
  const tags = [...body.matchAll(TAG)].map(toTag);
  return replaceTags(body, tags, ({ name, words, literal, start }, original, content) => {
    if (literal !== undefined) return literal;
    if (prose[start] === INLINE_CODE_MASK) return original + (content ? content.raw + content.closing : '');
    const call = {
      name,
      original,
      ...readArguments(words.replace(COMMA_BETWEEN_ARGUMENTS, ' ')),
      raw: content?.raw,
      inner: content && (() => content.converted()),
    };
    return convertShortcode(call, source, variables, conversion);
  });
}
