import createEngine, { type Token } from 'markdown-it';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import { eachFence } from '../../markdown/fences.js';
import { parseHtml } from '../../markdown/html/parse.js';
import { plainText } from '../../markdown/html/plain-text.js';
import { PLACEHOLDER } from './conversion.js';

const engine = createEngine({ html: true });
/** It stands for each character of code. */
export const INLINE_CODE_MASK = '\u0001';
/** The same in a block of code, where Markdown is read. */
export const BLOCK_CODE_MASK = '\u0002';
const SPANS =
  /\\[\\`]|(?<!`)(`+)(?!`)(?:[^\n]|\n(?![ \t>]*(?:\n|[-*+#] |\d+\. |\{[{%]))){1,2000}?(?<!`)\1(?!`)/g;
const ELEMENTS = /(?<=<(pre|code|script|style|textarea)\b[^<>]{0,1000}>)(?<!\/>)[^]{0,100000}?(?=<\/\1)/gi;

const blank = (code: string): string => code.replace(/[^\n]/g, INLINE_CODE_MASK);
const blankSpans = (text: string): string =>
  text.replace(SPANS, (span, ticks?: string) => (ticks ? blank(span) : span));

/**
 * The same text with its fenced and inline code blanked, for a template.
 * Indentation means nothing there yet, as it may be that of a tag's content.
 */
export function maskTemplateCode(text: string): string {
  const lines = text.split('\n');
  eachFence([...lines], ({ first, last }) => {
    for (let index = first; index <= last; index++) lines[index] = blank(lines[index] ?? '');
  });
  return blankSpans(lines.join('\n'));
}

/** As `withoutTemplateCode`, and also without what is code or TeX by its tags, its signs or its indentation. */
export function maskCodeAndMath(text: string): string {
  return maskTemplateCode(text)
    .replace(/(?<=\{%-?\s*(highlight|codeblock)\b[^%]{0,200}%\})[^]*?(?=\{%-?\s*end\1)/g, blank)
    .replace(ELEMENTS, (code, tag: string) => (/pre|code/i.test(tag) ? blank(code) : code))
    .replace(/\$\$[^$]{1,5000}\$\$|(?<![\w$])\$(?![\s{\d])[^$\n]*[^\s$]\$(?!\w)/g, blank);
}

/** Whether Markdown would read this place as a listing, which an indented one is too. */
export const isInCodeBlock = (text: string, at: number): boolean => maskCode(text)[at] === BLOCK_CODE_MASK;

let last = { markdown: '', prose: '' };

/** The same Markdown with all its code blanked. */
export function maskCode(markdown: string): string {
  if (last.markdown === markdown) return last.prose;
  const lines = markdown.split('\n');
  if (/```|~~~|^[ >]*(?: {4}|\t)/m.test(markdown)) {
    const tokens: Token[] = [];
    // A footnote's text is indented as a list item's is.
    engine.block.parse(markdown.replace(/^\[\^[^\]\n]+\]:/gm, '-   x'), engine, {}, tokens);
    for (const { type, map } of tokens)
      if (map && (type === 'fence' || type === 'code_block'))
        for (let index = map[0]; index < map[1]; index++)
          lines[index] = BLOCK_CODE_MASK.repeat(lines[index]?.length ?? 0);
  }
  const prose = blankSpans(lines.join('\n'));
  last = {
    markdown,
    prose: /<(?:pre|code|script|style|textarea)\b/i.test(prose) ? prose.replace(ELEMENTS, blank) : prose,
  };
  return last.prose;
}

/** Like `replace` with a global pattern, but no match starts or ends in code. */
export function replaceInProse(
  markdown: string,
  pattern: RegExp,
  replace: (groups: (string | undefined)[], at: number) => string | undefined,
): string {
  if (markdown.search(pattern) < 0) return markdown;
  const edits: Edit[] = [];
  for (const { index, 0: whole, indices = [] } of maskCode(markdown).matchAll(
    new RegExp(pattern, `${pattern.flags}d`),
  )) {
    const groups = Array.from(indices, (range) => range && markdown.slice(...range));
    const text = replace(groups, index);
    if (text !== undefined) edits.push([index, index + whole.length, text]);
  }
  return applyEdits(markdown, edits);
}

export function inlineHtml(markdown: string): string {
  return engine.renderInline(markdown.trim());
}

/** For text that must not be read as Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<$]|(?<!\w)_|_(?!\w)|&(?=#?\w+;)/g, '\\$&');
}

/** The words of a line of Markdown or HTML. */
export function toPlainText(markdown: string): string {
  return plainText(parseHtml(inlineHtml(markdown)))
    .replace(PLACEHOLDER, '')
    .replace(/\s+/g, ' ')
    .trim();
}
