import type { Conversion } from './conversion.js';
import { convertAdmonitions } from './directives.js';
import { convertMathBrackets } from './extras.js';
import { convertFenceLabels, type ReadInclude } from './fence-labels.js';
import { placeBlocks } from './place-blocks.js';
import { replaceInProse } from './prose.js';

const MORE_WITH_LABEL = '^more .{1,60}$';
const EXCERPT_WORDS = 'more|truncate|excerpt|summary|end[-_ ]?(?:of[-_ ])?excerpt|read[-_ ]?more';
/** Matches the text of a comment that ends a post's excerpt in some tool. */
const EXCERPT_END = new RegExp(String.raw`${MORE_WITH_LABEL}|^\s*(?:${EXCERPT_WORDS})\s*$`, 'i');
const POSTFOLD_EXCERPT_END = /^\s*(?:more|truncate)\s*$/;

/** Marks the place of a removed comment, until it is known whether the comment's line must go too. */
const REMOVED = '\ufdd2';
/** An empty line between two tags would end their block of HTML. */
const REMOVED_BETWEEN_TAGS = String.raw`(?<=>\n)[ \t]*${REMOVED}[ \t]*\n(?=\s*<)`;
const REMOVED_PARAGRAPH = String.raw`(?<=^|\n\n)${REMOVED}\n+`;
const REMOVED_COMMENT = new RegExp(`${REMOVED_BETWEEN_TAGS}|${REMOVED_PARAGRAPH}|${REMOVED}`, 'g');

const TOC_MARKER = /^(?:\[toc\]|@\[toc\]|\[\[?_toc_\]\]?) *$/gim;

const LINK_TARGET = String.raw`\]\([^()\s]*\)`;
const ADDRESS = String.raw`:\/\/\S+`;
const HTML_TAG = '<[a-z][^<>]*>';
const DISPLAY_MATH = String.raw`\$\$[^$]*\$\$`;
/** Captures the first character of `%%`, `{%`, `{# ` and `<%#`. */
const TEMPLATE_START = String.raw`(?<!\\)(%(?=%)|\{(?=%|#\s)|<(?=%#))`;
/** The first four alternatives are matched only so that they are skipped. */
const TEMPLATE_SYNTAX = new RegExp(
  [LINK_TARGET, ADDRESS, HTML_TAG, DISPLAY_MATH, TEMPLATE_START].join('|'),
  'g',
);

/** Many tools leave HTML comments out of the page, and Postfold would publish them, so they are kept private. */
function removeComments(markdown: string, conversion: Conversion): string {
  const marked = replaceInProse(markdown, /<!--([^]*?)-->/g, ([, text = '']) => {
    if (POSTFOLD_EXCERPT_END.test(text)) return undefined;
    if (EXCERPT_END.test(text)) return '<!--more-->';
    if (/^\s*toc\s*$/i.test(text)) return conversion.defer({ open: '[[toc]]' });
    // An empty comment may be there to separate two lists.
    if (text.trim() === '') return undefined;
    conversion.keepPrivate(text);
    return REMOVED;
  });
  return marked.replace(REMOVED_COMMENT, '');
}

/** Escapes what the old site showed as text, and Postfold would take for a comment or a block of code. */
export function escapeTemplateSyntax(markdown: string): string {
  return replaceInProse(markdown, TEMPLATE_SYNTAX, ([, start]) => start && `&#${start.charCodeAt(0)};`);
}

/** Runs the steps that every body needs after its importer's own conversion. */
export function finishBody(markdown: string, conversion: Conversion, readInclude: ReadInclude): string {
  let text = placeBlocks(markdown, conversion);
  text = removeComments(text, conversion);
  text = placeBlocks(text, conversion);
  text = replaceInProse(text, TOC_MARKER, () => '[[toc]]');
  text = convertAdmonitions(text, conversion);
  text = convertFenceLabels(text, conversion, readInclude);
  text = convertMathBrackets(text);
  return text.replace(/^\s*\n/, '').trimEnd();
}
