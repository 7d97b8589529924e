import { escapeHtml } from '../../markdown/html/serialize.js';
import { reasonOf } from '../../problems/problem.js';
import { inTemplate, LimitError } from '../limits.js';
import { deepMerge, pickText } from '../source/data.js';
import { codeBlock, templateHtml } from '../text/blocks.js';
import { PICTURE_FILE, allArguments } from '../text/call.js';
import { convertCall, convertUnknownCall } from '../text/convert-call.js';
import { INLINE_CODE_MASK, maskTemplateCode } from '../text/prose.js';
import { readArguments, replaceTags, type Tag, type TagContent } from '../text/tags.js';
import { convertNamedGallery, resolvePictureName } from './named-pictures.js';
import type { Shortcode, ShortcodeScope } from './shortcode.js';
import { runShortcode } from './shortcode-templates.js';
import { createScratch } from './template-objects.js';

interface ShortcodeTag extends Tag {
  words: string;
  isMarkdown: boolean;
  /** The text that an escaped shortcode, such as `{{</* a *\/>}}`, displays. */
  literal?: string;
}

const OPENING = /\{\{([<%])/.source;
const CLOSING = /[>%]\}\}/.source;
const ESCAPED = /\/\*([^]*?)\*\//.source;
const NAME = /\s*(\/?)\s*([\w./-]*\w)/.source;
const ARGUMENTS = /((?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^"`])*?)/.source;
const SELF_CLOSING = /(\/?)\s*/.source;
const TAG = new RegExp(
  `${OPENING}(?:${ESCAPED}${CLOSING}|${NAME}${ARGUMENTS}${SELF_CLOSING}${CLOSING})`,
  'g',
);

const BOOLEAN_OR_NUMBER = /^(?:true|false|-?(?:0|[1-9]\d{0,14})(?:\.\d+)?)$/;
/** A deferred block, a Markdown picture, an attribute with an address, or a CSS `url()`. */
const MAY_SHOW_PICTURE = /\ufdd0|!\[|(?:src|srcset|href)=["']?[^\s"'>]|url\(/;
const PREVIEW_CONDITION =
  /\b(?:if|with)\b[^}]*(?:IsServer|Draft|IsProduction|IsDevelopment|Environment|getenv)/i;
/** The site's own templates for these need its scripts or styles. */
const INTERACTIVE_SHORTCODE = /^(?:tab\w*|mermaid|toc|gallery|katex|math)$/;

function unescapeTag(whole: string, delimiter: string, content: string): string {
  return `{{${delimiter}${content}${whole.slice(-3)}`;
}

function findTags(body: string): ShortcodeTag[] {
  return [...body.matchAll(TAG)].map((match) => {
    const [whole, delimiter = '', escaped, endSlash, name = '', words = '', selfClosingSlash] = match;
    let kind: Tag['kind'] = 'open';
    if (endSlash) kind = 'close';
    else if (selfClosingSlash || escaped) kind = 'alone';
    return {
      start: match.index,
      end: match.index + whole.length,
      name,
      words,
      kind,
      isMarkdown: delimiter === '%',
      literal: escaped && unescapeTag(whole, delimiter, escaped),
    };
  });
}

function convertBuiltIn(
  { name, named, positional, raw }: Shortcode,
  scope: ShortcodeScope,
): string | undefined {
  const { conversion, page, config } = scope;
  if (name === 'ref' || name === 'relref') return scope.resolveRef(named.path ?? positional[0] ?? '');
  if (name === 'param') {
    return pickText(deepMerge(config.values.params, page.front, page.front.params), positional[0] ?? '');
  }
  if (name !== 'highlight' || raw === undefined) return undefined;
  const [language = named.lang, options = named.options ?? ''] = positional;
  const code = raw.replace(TAG, (whole, delimiter: string, escaped?: string) =>
    escaped ? unescapeTag(whole, delimiter, escaped) : whole,
  );
  if (/hl_inline=true/.test(options)) return `<code>${escapeHtml(code)}</code>`;
  return codeBlock(conversion, code, language, {
    marked: /hl_lines=([\d -]+)/.exec(options)?.[1],
    isNumbered: /linenos=(?!false)/i.test(options),
  });
}

/** Converts a shortcode to Postfold's own syntax, going by its name and arguments alone. */
function convertByName(shortcode: Shortcode, scope: ShortcodeScope): string | undefined {
  return (
    convertBuiltIn(shortcode, scope) ??
    convertNamedGallery(shortcode, scope) ??
    convertCall(resolvePictureName(shortcode, scope), scope.conversion)
  );
}

/** @returns the converted text, or the error that explains why the template can't be used. */
function convertByTemplate(template: string, shortcode: Shortcode, scope: ShortcodeScope): string | Error {
  try {
    const output = runShortcode(template, shortcode, scope);
    const { raw = '', name, parent } = shortcode;
    // The template's conditions may have asked for a picture's size, or for a file that the source lacks.
    const namesPicture = allArguments(resolvePictureName(shortcode, scope)).some((value) =>
      PICTURE_FILE.test(value),
    );
    const losesPicture =
      namesPicture && /resources|fileExists/i.test(template) && !MAY_SHOW_PICTURE.test(output);
    if (losesPicture && !parent) return new Error('it finds no picture');
    if (output.trim() === '' && !name.endsWith('.inline') && !parent)
      return scope.conversion.keepPrivate(raw);
    if (shortcode.isMarkdown && !output.trimStart().startsWith('<')) return output;
    // Hugo took the output for HTML, but it is meant as Markdown if it has fences or deferred blocks.
    return /^\s*(?:```|~~~)/m.test(output) ? output : templateHtml(scope.conversion, output);
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;
    return cause as Error;
  }
}

/** True if the template never prints its content, or may print it only in a preview. */
const mayHideContent = (template: string): boolean =>
  !template.includes('.Inner') || PREVIEW_CONDITION.test(template);

/** @param inlineTemplates the templates that the page has defined so far with `.inline` shortcodes. */
function convertShortcode(
  shortcode: Shortcode,
  inlineTemplates: Map<string, string>,
  scope: ShortcodeScope,
): string {
  const { name, raw, original } = shortcode;
  const { config, conversion } = scope;
  if (name.endsWith('.inline') && raw !== undefined) inlineTemplates.set(name, raw);
  const isInline = inlineTemplates.has(name);
  const layout = config.findTemplate('shortcodes', name);
  const template = inlineTemplates.get(name) ?? (layout && config.source.text(layout.file));

  // A theme's HTML needs the theme's styles, and tabs need its script, so Postfold's own block is better.
  const prefersName = !isInline && (layout?.isOwn !== true || INTERACTIVE_SHORTCODE.test(name));
  let result: string | Error | undefined = prefersName ? convertByName(shortcode, scope) : undefined;
  if (result === undefined && template !== undefined) {
    result = inTemplate(isInline ? undefined : layout?.file, () =>
      convertByTemplate(template, shortcode, scope),
    );
  }
  if (typeof result === 'string') return result;

  if (isInline || (template !== undefined && raw !== undefined && mayHideContent(template))) {
    conversion.reportUnconverted(name, original);
    return conversion.keepPrivate(raw ?? '');
  }
  const fallback = prefersName ? undefined : convertByName(shortcode, scope);
  const reportedName = result ? `${name} (${reasonOf(result)})` : name;
  return fallback ?? convertUnknownCall({ ...shortcode, name: reportedName }, conversion);
}

function readTypedArguments(words: string): Pick<Shortcode, 'named' | 'positional' | 'parseArgument'> {
  const unquoted = new Set<string>();
  const args = readArguments(words, (word) => {
    unquoted.add(word);
    return word;
  });
  const parseArgument = (text: string): unknown =>
    unquoted.has(text) && BOOLEAN_OR_NUMBER.test(text) ? JSON.parse(text) : text;
  return { ...args, parseArgument };
}

const mayYieldPlainText = (name: string, { config }: ShortcodeScope): boolean =>
  /^(?:param|(?:rel)?ref)$/.test(name) || config.findTemplate('shortcodes', name) !== undefined;

/** Hugo runs shortcodes in code too. In code, a shortcode that yields no plain text stays as it was typed. */
export function convertShortcodes(body: string, scope: ShortcodeScope): string {
  if (!/\{\{[<%]/.test(body)) return body;
  const prose = maskTemplateCode(body);
  const inlineTemplates = new Map<string, string>();
  const parents: Shortcode[] = [];
  let count = 0;

  const convertContent = (parent: Shortcode, content: TagContent): string => {
    parents.push(parent);
    try {
      return content.converted();
    } finally {
      parents.pop();
    }
  };
  const convertTag = (tag: ShortcodeTag, original: string, content?: TagContent): string => {
    if (tag.literal !== undefined) return tag.literal;
    const isInCode = prose[tag.start] === INLINE_CODE_MASK;
    const asTyped = original + (content ? content.raw + content.closing : '');
    if (isInCode && (!mayYieldPlainText(tag.name, scope) || tag.kind === 'close')) return asTyped;
    const shortcode: Shortcode = {
      name: tag.name,
      original,
      isMarkdown: tag.isMarkdown,
      raw: content?.raw,
      parent: parents.at(-1),
      ordinal: count,
      scratch: createScratch(),
      ...readTypedArguments(tag.words),
      inner: content && (() => convertContent(shortcode, content)),
    };
    count++;
    const converted = convertShortcode(shortcode, inlineTemplates, scope);
    const hasDeferredBlock = converted.includes('\ufdd0');
    return isInCode && hasDeferredBlock ? asTyped : converted;
  };
  const isVerbatim = (name: string): boolean => name === 'highlight' || name.endsWith('.inline');
  return replaceTags(body, findTags(body), convertTag, isVerbatim);
}
