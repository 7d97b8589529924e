import type { HtmlElement } from '../../config/plugin.js';
import { LIMITS } from '../../problems/limits.js';
import { runWithTimeLimit } from '../limits.js';
import { markWords, NO_MARKS, parseCodeMarks, wrapLines } from '../code-marks.js';
import { highlight } from '../highlight.js';
import { escapeHtml } from '../html/serialize.js';
import {
  addClass,
  replaceElement,
  eachElement,
  element,
  isElement,
  significantChildren,
  text,
  textContent,
} from '../html/tree.js';
import { readIncludedCode } from '../include.js';
import { type ParsedOptions, parseOptions } from '../options.js';
import { anyOf, sequence } from '../patterns.js';
import type { RenderContext } from '../render-context.js';

/** Code past this much in one post stays plain: colouring is slow, and no one reads so much for its colours. */
const MAX_HIGHLIGHTED_LENGTH = 200_000;
/** Shorter code is highlighted without a time limit, because starting a timer is slow. */
const MIN_TIMED_LENGTH = 10_000;

const LANGUAGE_CLASS = /\blang(?:uage)?-(\S+)/;
const OPTIONAL_BRACE = /^(?:\{\.?(?=[a-z]))?/;
const LANGUAGE_IN_LABEL = sequence([OPTIONAL_BRACE, /([\w+#-]*)(?![\w=])/], 'i');
const FILE_EXTENSION = /\.(\w+)(?:#|$)/;
const TITLE_AFTER_COLON = /^\w+:(\S+\.\w+)/;
const TITLE_IN_BRACKETS = /\s\[([^\]]+)\]/;
const TITLE_IN_LABEL = anyOf([TITLE_AFTER_COLON, TITLE_IN_BRACKETS]);
const MARK_OPTION = /\b(?:ins|del|mark)=/;
const LINE_NUMBERS_FLAG = /\b(?:showLineNumbers|line-?numbers|linenos)\b/i;
const LINENOS_VALUES = new Set(['true', 'table', 'inline']);

type Highlighter = typeof highlight;

/** Returns what followed the fence. For code that was written as HTML, that is the language in its class. */
export function readFenceLabel({ attributes }: HtmlElement): string {
  return attributes['data-fence'] ?? LANGUAGE_CLASS.exec(attributes.class ?? '')?.[1] ?? '';
}

/** Reads a label such as `js {2,4-5}`, `jsx{6}`, `rust,ignore`, `{.python}` or `TS`, or else the included file's name. */
function findLanguage(label: string, includedPath = ''): string {
  const inLabel = LANGUAGE_IN_LABEL.exec(label)?.[1];
  if (inLabel) return inLabel.toLowerCase();
  return FILE_EXTENSION.exec(includedPath)?.[1] ?? '';
}

/** Fills a listing from the file that its fence names, if it names one, and returns that name. */
export function includeFile(code: HtmlElement, context: RenderContext): string | undefined {
  const label = readFenceLabel(code);
  // R Markdown has options of its own, in braces.
  if (!context.config.markdown.include || label.startsWith('{')) return undefined;
  const { options } = parseOptions(label);
  const path = options.include ?? (textContent(code).trim() === '' ? options.file : undefined);
  if (path === undefined) return undefined;
  code.children = [text(readIncludedCode(path, context.lines.ofCode(label), context))];
  return path;
}

/** Returns a highlighter for one post, which keeps to the limits on length and time. */
function createLimitedHighlighter({ file, lines }: RenderContext): Highlighter {
  let totalLength = 0;
  return (code, language) => {
    totalLength += code.length;
    if (totalLength > MAX_HIGHLIGHTED_LENGTH) return undefined;
    if (code.length < MIN_TIMED_LENGTH) return highlight(code, language);
    return runWithTimeLimit(
      () => highlight(code, language),
      LIMITS.stallMilliseconds,
      'the highlighter',
      { file, line: lines.ofCode(code.slice(0, 40)) },
      'Take the language off this fence.',
    );
  };
}

function hasLineNumbers({ rest, options }: ParsedOptions): boolean {
  return LINE_NUMBERS_FLAG.test(rest) || LINENOS_VALUES.has(options.linenos ?? '');
}

function findTitle({ rest, options }: ParsedOptions): string | undefined {
  const [, afterColon, inBrackets] = TITLE_IN_LABEL.exec(rest) ?? [];
  return options.title ?? options.filename ?? afterColon ?? inBrackets;
}

function setHtml(code: HtmlElement, html: string): void {
  code.children = [{ type: 'raw', value: html }];
}

/** Colours a listing and applies the options in its label. Returns the listing's title, if it has one. */
function formatListing(
  code: HtmlElement,
  context: RenderContext,
  highlighter: Highlighter,
): string | undefined {
  const label = readFenceLabel(code);
  const language = findLanguage(label, includeFile(code, context));
  delete code.attributes['data-fence'];
  if (language) addClass(code, `language-${language}`);
  const source = textContent(code);
  const highlighted = highlighter(source, language);
  if (highlighted !== undefined) {
    addClass(code, 'hljs');
    setHtml(code, highlighted);
  }
  if (!context.config.markdown.codeOptions) return undefined;

  const parsedLabel = parseOptions(label);
  const { lineMarks, words } = label.length > language.length ? parseCodeMarks(label) : NO_MARKS;
  const isNumbered = hasLineNumbers(parsedLabel);
  const needsLines = isNumbered || lineMarks.length > 0;
  if (isNumbered) addClass(code, 'numbered');
  if (MARK_OPTION.test(label)) context.styles.add('code-marks');
  if (needsLines || words.length > 0) {
    let html = highlighted ?? escapeHtml(source);
    if (words.length > 0) html = markWords(html, words);
    if (needsLines) html = wrapLines(html, lineMarks);
    setHtml(code, html);
  }
  return findTitle(parsedLabel);
}

/** Colours each listing and puts it in a box, which holds its title and copy button while the code scrolls. */
export function renderCode(tree: HtmlElement, context: RenderContext): void {
  const highlighter = createLimitedHighlighter(context);
  eachElement(tree, (pre) => {
    if (pre.tag !== 'pre') return true;
    // This lets the keyboard scroll the listing.
    pre.attributes.tabindex ??= '0';
    const [code] = significantChildren(pre);
    const isPlainCode = isElement(code, 'code') && code.children.every(({ type }) => type === 'text');
    const title = isPlainCode ? formatListing(code, context, highlighter) : undefined;
    const box = element('div', { class: 'code-box' });
    if (title) box.children.push(element('div', { class: 'code-title' }, title));
    box.children.push({ ...pre });
    replaceElement(pre, box);
    return false;
  });
}
