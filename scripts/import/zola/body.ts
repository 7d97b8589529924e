import type { Values } from '../foreign-site.js';
import { inTemplate } from '../limits.js';
import { LiquidRenderer } from '../liquid/renderer.js';
import type { SourceFolder } from '../source/source-folder.js';
import { markdownify, templateHtml } from '../text/blocks.js';
import { convertCall, convertUnknownCall } from '../text/calls.js';
import type { Conversion } from '../text/conversion.js';
import { INLINE_CODE_MASK, maskTemplateCode } from '../text/prose.js';
import { readArguments, replaceTags, type Tag } from '../text/tags.js';

const ARGUMENTS = String.raw`\(((?:"[^"]*"|'[^']*'|\x60[^\x60]*\x60|[^"'\x60])*?)\)`;
const TAG = new RegExp(
  String.raw`\{([{%])/\*([^]*?)\*/([}%])\}|\{\{\s*([\w-]+)${ARGUMENTS}\s*\}\}|\{%\s*([\w-]+)${ARGUMENTS}\s*%\}|\{%\s*end\s*%\}`,
  'g',
);

interface ZolaTag extends Tag {
  words: string;
  shown?: string;
}

/** A template with only arguments, conditions and plain filters is Liquid too, but for a few words. */
function asLiquid(tera: string): string | undefined {
  if (/\{%-?\s*(?:import|macro|include|set|filter)\b|\w\(\w+=(?<!default\(value=)|~/.test(tera))
    return undefined;
  return tera
    .replace(/\{#[^]*?#\}|\|\s*safe\b/g, '')
    .replace(/\bdefault\(value=([^()]*)\)/g, 'default: $1')
    .replace(/\|\s*markdown\b(?:\(\))?/g, '| markdownify')
    .replace(
      /(?<=\|\s*)(?:upper|lower|length|trim)\b/g,
      (name) => ({ upper: 'upcase', lower: 'downcase', length: 'size' })[name] ?? 'strip',
    )
    .replace(/\belif\b/g, 'elsif')
    .replace(/ is defined\b/g, '');
}

/** Zola's shortcodes, by the site's own templates where those are simple, else by their names. */
export function convertZolaBody(
  body: string,
  source: SourceFolder,
  variables: Values,
  work: Conversion,
): string {
  const prose = maskTemplateCode(body);
  const tags = [...body.matchAll(TAG)].map(
    ({
      index,
      0: whole,
      1: sign,
      2: escaped,
      3: end,
      4: alone,
      5: ownWords,
      6: opened,
      7: words,
    }): ZolaTag => ({
      ...{
        start: index,
        end: index + whole.length,
        name: alone ?? opened ?? '',
        words: ownWords ?? words ?? '',
      },
      kind: opened ? 'open' : (alone ?? sign) ? 'alone' : 'close',
      shown: sign && `{${sign}${escaped ?? ''}${end ?? ''}}`,
    }),
  );
  return replaceTags(body, tags, ({ name, words, shown, start }, original, content) => {
    if (shown !== undefined || prose[start] === INLINE_CODE_MASK)
      return shown ?? original + (content ? content.raw + content.closing : '');
    const call = {
      name,
      original,
      ...readArguments(words.replace(/(?<=["'`\w\]])\s*,(?=\s*\w+\s*=)/g, ' ')),
      raw: content?.raw,
      inner: content && (() => content.converted()),
    };
    const file = source.findFirst(`templates/shortcodes/${name}.html`, `templates/shortcodes/${name}.md`);
    const template = file && asLiquid(source.text(file));
    const known = convertCall(call, work);
    if (known !== undefined || !template) return known ?? convertUnknownCall(call, work);
    const templates = new LiquidRenderer(() => undefined, {
      markdownify: (text: string) => markdownify(work, text),
    });
    const given = { ...variables, ...call.named, body: call.inner?.().trim() };
    const made = inTemplate(file, () => templates.page(template, given, work));
    if (made.trim() === '') return work.keepPrivate(call.raw ?? '');
    return file.endsWith('.md') ? made.trim() : templateHtml(work, made);
  });
}
