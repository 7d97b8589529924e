import { escapeRegExp } from '../../escape-regexp.js';
import { openingTag } from '../../markdown/html/serialize.js';
import { dedent } from './place-blocks.js';
import { BLOCK_CODE_MASK, inlineHtml, replaceInProse } from './prose.js';

const TEXT_LINE = String.raw`(?![:\s<>|${BLOCK_CODE_MASK}]|#+ )[^\n]+\n`;
const REST_OF_LINE = String.raw`\S[^\n]*(?:\n|$)`;
const INDENTED_LINE = String.raw`\n?(?: {2,}|\t)${REST_OF_LINE}`;
/** A line that is not indented continues a definition, unless it is the next term. */
const LAZY_LINE = String.raw`${TEXT_LINE}(?!\n?: )`;
const DEFINITION = String.raw`\n?: +${REST_OF_LINE}(?:${INDENTED_LINE}|${LAZY_LINE})*`;
const TERMS_AND_DEFINITIONS = new RegExp(`^(?:${TEXT_LINE}){1,10}(?:${DEFINITION})+`, 'gm');

function formatDefinition(text: string): string {
  // Several lines, a footnote or a reference link can only be rendered with the rest of the page.
  const staysMarkdown = /\n\s*\S|\[\^|\]\[/.test(text);
  return staysMarkdown ? `<dd>\n\n${dedent(text)}\n\n</dd>` : `<dd>${inlineHtml(text)}</dd>`;
}

/** Converts the definition lists of PHP Markdown Extra, kramdown and Goldmark to HTML. */
export function convertDefinitionLists(markdown: string): string {
  if (!/^: /m.test(markdown)) return markdown;
  const converted = replaceInProse(markdown, TERMS_AND_DEFINITIONS, ([entry = '']) => {
    const [termLines = '', ...definitions] = entry.split(/^: +/m);
    const terms = termLines.trim().split('\n');
    const items = [
      ...terms.map((term) => `<dt>${inlineHtml(term)}</dt>`),
      ...definitions.map(formatDefinition),
    ];
    return `<dl>\n${items.join('\n')}\n</dl>\n\n`;
  });
  // Each entry has become a list of its own, so neighbouring lists are joined.
  return replaceInProse(converted, /^<\/dl>\n+<dl>\n/gm, () => '');
}

const HTML_COMMENT = '<!--[^]*?-->';
const HTML_TAG = '<[a-zA-Z/][^<>]*>';
const LINK_TARGET = String.raw`\]\([^)\n]*\)`;
const LINK_DEFINITION = String.raw`^ *\[[^\]\n]+\]:.*`;
const ADDRESS = String.raw`\b\w+:\/\/\S+`;
const MATH_IN_DOLLARS = String.raw`\$\$[^$]+\$\$|\$[^$\n]+\$`;
const MATH_IN_BRACKETS = String.raw`\\[([][^]{0,2000}?\\[)\]]`;
/** This also matches the line under a heading or under a table's head. */
const RULE = String.raw`^[-|:+> \t]+$`;
const ATTRIBUTE_LIST = String.raw`\{[#:.][^}\n]*\}`;
const ESCAPE = String.raw`\\.`;
/** A pattern starts with these alternatives so that it skips over everything that is not text. */
const NOT_TEXT = [
  HTML_COMMENT,
  HTML_TAG,
  LINK_TARGET,
  LINK_DEFINITION,
  ADDRESS,
  MATH_IN_DOLLARS,
  MATH_IN_BRACKETS,
  RULE,
  ATTRIBUTE_LIST,
  ESCAPE,
].join('|');

const EM_DASH = '(?<!-)---(?!-)';
/** A flag such as `--force` is meant as it is typed. */
const EN_DASH = String.raw`(?<![-\s(])--(?![->])|(?<= )--(?=\s)`;
const ELLIPSIS = String.raw`(?<!\.)\.\.\.(?!\.)`;
const TYPED_PUNCTUATION = new RegExp(`${NOT_TEXT}|(${EM_DASH}|${EN_DASH}|${ELLIPSIS})`, 'gm');
const PUNCTUATION: Record<string, string> = { '---': '—', '--': '–', '...': '…' };

/** Turns `---`, `--` and `...` into the characters that the old site showed for them. */
export function convertDashes(markdown: string): string {
  if (!/--|\.\.\./.test(markdown)) return markdown;
  return replaceInProse(markdown, TYPED_PUNCTUATION, ([, typed]) => typed && PUNCTUATION[typed]);
}

const ABBREVIATION_DEFINITION = /^ {0,3}\*\[([^\]\n]+)\]:(.*)\n?/gm;
const TEXT_IN_BRACKETS = String.raw`\[[^\]\n]*\]`;

/** A line such as `*[HTML]: Hypertext Markup Language` explains that word wherever it occurs. */
export function convertAbbreviations(markdown: string): string {
  const titles = new Map<string, string>();
  const withoutDefinitions = replaceInProse(
    markdown,
    ABBREVIATION_DEFINITION,
    ([, word = '', title = '']) => {
      titles.set(word, title.trim());
      return '';
    },
  );
  if (titles.size === 0) return markdown;

  const words = [...titles.keys()].map(escapeRegExp).join('|');
  const pattern = new RegExp(String.raw`${NOT_TEXT}|${TEXT_IN_BRACKETS}|(?<!\w)(${words})(?!\w)`, 'gm');
  return replaceInProse(withoutDefinitions, pattern, ([, word]) => {
    if (!word) return undefined;
    return `${openingTag('abbr', { title: titles.get(word) })}${word}</abbr>`;
  });
}

const WITHIN_PARAGRAPH = String.raw`(?:[^\n]|\n(?!\n))`;
const BACKSLASHES = String.raw`(?<!\\)(\\\\?)`;
/** In these two, `\1` repeats the backslashes of the opening bracket. */
const INLINE_FORMULA = String.raw`\((${WITHIN_PARAGRAPH}{1,1000}?)\1\)`;
const DISPLAY_FORMULA = String.raw`\[(${WITHIN_PARAGRAPH}{1,5000}?)\1\]`;
const BRACKETED_FORMULA = new RegExp(`${BACKSLASHES}(?:${INLINE_FORMULA}|${DISPLAY_FORMULA})`, 'g');
/** Matches a command, a superscript, a subscript or an equation. */
const LOOKS_LIKE_TEX = /\\[a-z]{2}|\w[\^_][\w{]|\w ?= ?\w/i;

/** Converts MathJax's and KaTeX's `\(x\)` and `\[x\]`, typed with one backslash or two, to dollar signs. */
export function convertMathBrackets(markdown: string): string {
  return replaceInProse(markdown, BRACKETED_FORMULA, ([, backslashes, inline, display]) => {
    const isEscaped = backslashes === '\\\\';
    const content = (inline ?? display ?? '').trim();
    // `\[1\]` is text with its brackets escaped.
    if (!isEscaped && !LOOKS_LIKE_TEX.test(content)) return undefined;
    const tex = isEscaped ? content.replace(/\\([\\_*])/g, '$1') : content;
    return inline ? `$${tex.replace(/\s*\n\s*/g, ' ')}$` : `$$${tex}$$`;
  });
}

/** Older engines took `##Title` for a heading, though it has no space. */
export function addSpaceToHeadings(markdown: string): string {
  return replaceInProse(markdown, /(?<=^|\n\n)#{2,6}(?=[^\s#])/g, ([hashes = '']) => `${hashes} `);
}
