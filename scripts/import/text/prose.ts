import createEngine, { type Token } from 'markdown-it';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import { eachFence } from '../../markdown/fences.js';
import { parseHtml } from '../../markdown/html/parse.js';
import { plainText } from '../../markdown/html/plain-text.js';
import { PLACEHOLDER } from './conversion.js';

const engine = createEngine({ html: true });

/** In a masked text, this stands for each character of code, so that all positions stay the same. */
export const INLINE_CODE_MASK = '\u0001';
/** `maskCode` uses this mask for the characters of a fenced or indented block. */
export const BLOCK_CODE_MASK = '\u0002';

const ESCAPED_BACKTICK = '\\\\[\\\\`]';
const OPENING_BACKTICKS = '(?<!`)(`+)(?!`)';
const CLOSING_BACKTICKS = '(?<!`)\\1(?!`)';
/** A span of code ends before an empty line, a list item, a heading or a template's tag. */
const BLOCK_START = String.raw`[ \t>]*(?:\n|[-*+#] |\d+\. |\{[{%])`;
const SPAN_CONTENT = String.raw`(?:[^\n]|\n(?!${BLOCK_START})){1,2000}?`;
/** An escape is matched only so that its backtick opens no span. */
const CODE_SPAN = new RegExp(
  `${ESCAPED_BACKTICK}|${OPENING_BACKTICKS}${SPAN_CONTENT}${CLOSING_BACKTICKS}`,
  'g',
);

const RAW_TAG_START = String.raw`<(pre|code|script|style|textarea)\b`;
const ANY_RAW_TAG = new RegExp(RAW_TAG_START, 'i');
const AFTER_RAW_TAG = `(?<=${RAW_TAG_START}[^<>]{0,1000}>)(?<!/>)`;
/** Matches the content of an element in which no Markdown is read, and captures the element's name. */
const RAW_CONTENT = new RegExp(String.raw`${AFTER_RAW_TAG}[^]{0,100000}?(?=</\1)`, 'gi');

const AFTER_CODE_TAG = String.raw`(?<=\{%-?\s*(highlight|codeblock)\b[^%]{0,200}%\})`;
const CODE_TAG_CONTENT = new RegExp(String.raw`${AFTER_CODE_TAG}[^]*?(?=\{%-?\s*end\1)`, 'g');

const DISPLAY_MATH = String.raw`\$\$[^$]{1,5000}\$\$`;
/** This does not match a price such as `$5`, or a variable in braces. */
const INLINE_MATH = String.raw`(?<![\w$])\$(?![\s{\d])[^$\n]*[^\s$]\$(?!\w)`;
const MATH = new RegExp(`${DISPLAY_MATH}|${INLINE_MATH}`, 'g');

const MAY_HAVE_CODE_BLOCK = /```|~~~|^[ >]*(?: {4}|\t)/m;
const FOOTNOTE_START = /^\[\^[^\]\n]+\]:/gm;

function mask(code: string): string {
  return code.replace(/[^\n]/g, INLINE_CODE_MASK);
}

function maskSpans(text: string): string {
  return text.replace(CODE_SPAN, (match, backticks?: string) => (backticks ? mask(match) : match));
}

/**
 * Masks the fenced and inline code in a template.
 * Indented lines are not taken for code, since they may be the content of a tag.
 */
export function maskTemplateCode(text: string): string {
  const lines = text.split('\n');
  eachFence([...lines], ({ first, last }) => {
    for (let index = first; index <= last; index++) lines[index] = mask(lines[index] ?? '');
  });
  return maskSpans(lines.join('\n'));
}

/** Masks what `maskTemplateCode` does, and also code between tags and TeX between dollar signs. */
export function maskCodeAndMath(text: string): string {
  return maskTemplateCode(text)
    .replace(CODE_TAG_CONTENT, mask)
    .replace(RAW_CONTENT, (content, tag: string) => (/pre|code/i.test(tag) ? mask(content) : content))
    .replace(MATH, mask);
}

/** True if Markdown would read this position as a part of a fenced or indented block of code. */
export function isInCodeBlock(text: string, position: number): boolean {
  return maskCode(text)[position] === BLOCK_CODE_MASK;
}

function maskCodeBlocks(markdown: string): string {
  if (!MAY_HAVE_CODE_BLOCK.test(markdown)) return markdown;
  const tokens: Token[] = [];
  // This engine has no footnotes, but their text is indented as a list item's is.
  engine.block.parse(markdown.replace(FOOTNOTE_START, '-   x'), engine, {}, tokens);

  const lines = markdown.split('\n');
  for (const { type, map } of tokens) {
    if (!map || (type !== 'fence' && type !== 'code_block')) continue;
    const [start, end] = map;
    for (let index = start; index < end; index++) {
      lines[index] = BLOCK_CODE_MASK.repeat(lines[index]?.length ?? 0);
    }
  }
  return lines.join('\n');
}

/** Several steps in a row usually mask the same text, so the last result is kept. */
let lastMasked = { markdown: '', masked: '' };

/** Masks all the code in Markdown. */
export function maskCode(markdown: string): string {
  if (lastMasked.markdown === markdown) return lastMasked.masked;
  let masked = maskSpans(maskCodeBlocks(markdown));
  if (ANY_RAW_TAG.test(masked)) masked = masked.replace(RAW_CONTENT, mask);
  lastMasked = { markdown, masked };
  return masked;
}

/**
 * Works like `replace` with a global pattern, but no match starts or ends in code.
 * @param replace gets the match and its groups, unmasked. It gives undefined to leave the match as it is.
 */
export function replaceInProse(
  markdown: string,
  pattern: RegExp,
  replace: (groups: (string | undefined)[], position: number) => string | undefined,
): string {
  if (markdown.search(pattern) < 0) return markdown;
  const patternWithIndices = new RegExp(pattern, `${pattern.flags}d`);
  const edits: Edit[] = [];
  for (const match of maskCode(markdown).matchAll(patternWithIndices)) {
    const groups = Array.from(match.indices ?? [], (range) => range && markdown.slice(...range));
    const replacement = replace(groups, match.index);
    if (replacement !== undefined) edits.push([match.index, match.index + match[0].length, replacement]);
  }
  return applyEdits(markdown, edits);
}

export function inlineHtml(markdown: string): string {
  return engine.renderInline(markdown.trim());
}

/** Escapes text that must not be read as Markdown. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*[\]<$]|(?<!\w)_|_(?!\w)|&(?=#?\w+;)/g, '\\$&');
}

/** Gives the words of a line of Markdown or HTML, without any markup. */
export function toPlainText(markdown: string): string {
  return plainText(parseHtml(inlineHtml(markdown)))
    .replace(PLACEHOLDER, '')
    .replace(/\s+/g, ' ')
    .trim();
}
