import { escapeHtml } from '../../markdown/html/serialize.js';
import { reasonOf } from '../../problems/problem.js';
import { inTemplate, LimitError } from '../limits.js';
import { deepMerge, pickText } from '../source/data.js';
import { codeBlock, templateHtml } from '../text/blocks.js';
import { convertCall, convertUnknownCall, PICTURE_FILE } from '../text/calls.js';
import { allArguments } from '../text/converters.js';
import { INLINE_CODE_MASK, maskTemplateCode } from '../text/prose.js';
import { readArguments, replaceTags, type Tag, type TagContent } from '../text/tags.js';
import { namedGallery, withWholeName } from './named-pictures.js';
import { newScratch, runShortcode, type Shortcode, type ShortcodeScope } from './shortcode-templates.js';

interface ShortcodeTag extends Tag {
  words: string;
  isMarkdown: boolean;
  /** `{{</* a *\/>}}` shows a shortcode. */
  shown?: string;
}

const TAG =
  /\{\{([<%])(?:\/\*([^]*?)\*\/[>%]\}\}|\s*(\/?)\s*([\w./-]*\w)((?:"(?:[^"\\]|\\.)*"|`[^`]*`|[^"`])*?)(\/?)\s*[>%]\}\})/g;

function tagsOf(body: string): ShortcodeTag[] {
  return [...body.matchAll(TAG)].map(
    ({ index, 0: whole, 1: sign, 2: escaped, 3: isEnd, 4: name = '', 5: words = '', 6: isAlone }) => ({
      ...{ start: index, end: index + whole.length, name, words, isMarkdown: sign === '%' },
      kind: isEnd ? 'close' : isAlone || escaped ? 'alone' : 'open',
      shown: escaped && `{{${sign ?? ''}${escaped}${whole.slice(-3)}`,
    }),
  );
}

function builtIn({ name, named, positional, raw }: Shortcode, scope: ShortcodeScope): string | undefined {
  const { work, page, config } = scope;
  if (name === 'ref' || name === 'relref') return scope.ref(named.path ?? positional[0] ?? '');
  if (name === 'param')
    return pickText(deepMerge(config.values.params, page.front, page.front.params), positional[0] ?? '');
  if (name !== 'highlight' || raw === undefined) return undefined;
  const [language = named.lang, options = named.options ?? ''] = positional;
  const code = raw.replace(TAG, (whole, sign: string, escaped?: string) =>
    escaped ? `{{${sign}${escaped}${whole.slice(-3)}` : whole,
  );
  if (/hl_inline=true/.test(options)) return `<code>${escapeHtml(code)}</code>`;
  return codeBlock(work, code, language, {
    marked: /hl_lines=([\d -]+)/.exec(options)?.[1],
    isNumbered: /linenos=(?!false)/i.test(options),
  });
}

function byTemplate(template: string, shortcode: Shortcode, scope: ShortcodeScope): string | Error {
  try {
    const output = runShortcode(template, shortcode, scope);
    const { raw = '', name } = shortcode;
    // Its conditions may have asked for a picture's size, or for a file that the source lacks.
    const hasPicture = allArguments(withWholeName(shortcode, scope)).some((value) =>
      PICTURE_FILE.test(value),
    );
    const isLost =
      hasPicture &&
      /resources|fileExists/i.test(template) &&
      !/\ufdd0|!\[|(?:src|srcset|href)=["']?[^\s"'>]|url\(/.test(output);
    if (isLost && !shortcode.parent) return new Error('it finds no picture');
    if (output.trim() === '' && !name.endsWith('.inline') && !shortcode.parent)
      return scope.work.keepPrivate(raw);
    if (shortcode.isMarkdown && !output.trimStart().startsWith('<')) return output;
    // Its content was HTML to Hugo, but is meant as Markdown where it has fences or held blocks.
    return /^\s*(?:```|~~~)/m.test(output) ? output : templateHtml(scope.work, output);
  } catch (cause) {
    if (cause instanceof LimitError) throw cause;
    return cause as Error;
  }
}

/** It has no place for its content, or may show it only in a preview. */
const mayHideContent = (template: string): boolean =>
  !template.includes('.Inner') ||
  /\b(?:if|with)\b[^}]*(?:IsServer|Draft|IsProduction|IsDevelopment|Environment|getenv)/i.test(template);

function convertShortcode(shortcode: Shortcode, inline: Map<string, string>, scope: ShortcodeScope): string {
  const { name, raw, original } = shortcode;
  const { config, work } = scope;
  if (name.endsWith('.inline') && raw !== undefined) inline.set(name, raw);
  const found = config.template('shortcodes', name);
  const template = inline.get(name) ?? (found && config.source.text(found.file));
  // A theme's HTML needs its styles, and tabs need its script, so Postfold's own block is the better one.
  const prefersOurs =
    !inline.has(name) && (found?.isOwn !== true || /^(?:tab\w*|mermaid|toc|gallery|katex|math)$/.test(name));
  const ours = (): string | undefined =>
    builtIn(shortcode, scope) ??
    namedGallery(shortcode, scope) ??
    convertCall(withWholeName(shortcode, scope), work);
  const file = inline.has(name) ? undefined : found?.file;
  const made =
    (prefersOurs ? ours() : undefined) ??
    (template === undefined ? undefined : inTemplate(file, () => byTemplate(template, shortcode, scope)));
  if (typeof made === 'string') return made;
  if (inline.has(name) || (template !== undefined && raw !== undefined && mayHideContent(template))) {
    work.reportUnconverted(name, original);
    return work.keepPrivate(raw ?? '');
  }
  return (
    (prefersOurs ? undefined : ours()) ??
    convertUnknownCall(made ? { ...shortcode, name: `${name} (${reasonOf(made)})` } : shortcode, work)
  );
}

/** Hugo runs shortcodes in code too. There, one that gives no plain text stays as it was typed. */
export function convertShortcodes(body: string, scope: ShortcodeScope): string {
  if (!/\{\{[<%]/.test(body)) return body;
  const prose = maskTemplateCode(body);
  const inline = new Map<string, string>();
  const parents: Shortcode[] = [];
  let ordinal = 0;
  const convert = (tag: ShortcodeTag, original: string, content?: TagContent): string => {
    if (tag.shown !== undefined) return tag.shown;
    const isInCode = prose[tag.start] === INLINE_CODE_MASK;
    const isPlain =
      /^(?:param|(?:rel)?ref)$/.test(tag.name) || scope.config.template('shortcodes', tag.name) !== undefined;
    const asTyped = original + (content ? content.raw + content.closing : '');
    if (isInCode && (!isPlain || tag.kind === 'close')) return asTyped;
    const bare = new Set<string>();
    const shortcode: Shortcode = {
      ...{
        name: tag.name,
        original,
        isMarkdown: tag.isMarkdown,
        raw: content?.raw,
        parent: parents.at(-1),
        ordinal: ordinal++,
        scratch: newScratch(),
      },
      ...readArguments(tag.words, (word) => (bare.add(word), word)),
      typed: (text) =>
        bare.has(text) && /^(?:true|false|-?(?:0|[1-9]\d{0,14})(?:\.\d+)?)$/.test(text)
          ? (JSON.parse(text) as unknown)
          : text,
      inner:
        content &&
        (() => {
          parents.push(shortcode);
          try {
            return content.converted();
          } finally {
            parents.pop();
          }
        }),
    };
    const made = convertShortcode(shortcode, inline, scope);
    return isInCode && made.includes('\ufdd0') ? asTyped : made;
  };
  return replaceTags(body, tagsOf(body), convert, (name) => name === 'highlight' || name.endsWith('.inline'));
}
