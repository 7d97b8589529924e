import type { HtmlElement } from '../../config/plugin.js';
import { LIMITS } from '../../problems/limits.js';
import { runWithTimeLimit } from '../limits.js';
import { markWords, parseCodeMarks, wrapLines } from '../code-marks.js';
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
import { parseOptions } from '../options.js';
import type { RenderContext } from '../render-context.js';

/** Code past this much in one post stays plain: colouring is slow, and no one reads so much for its colours. */
const MOST_COLOURED = 200_000;
const WORTH_A_TIMER = 10_000;

/** What followed the fence; or for code that came as HTML, the language in its class. */
export function fenceLabelOf({ attributes }: HtmlElement): string {
  return attributes['data-fence'] ?? /\blang(?:uage)?-(\S+)/.exec(attributes.class ?? '')?.[1] ?? '';
}

/** The language in a label such as `js {2,4-5}`, `jsx{6}`, `rust,ignore`, `{.python}` or `TS`. */
function languageOf(label: string): string {
  return /^(?:\{\.?(?=[a-z]))?([\w+#-]*)(?![\w=])/i.exec(label)?.[1]?.toLowerCase() ?? '';
}

/** Fills a listing from the file that its fence names, if it names one, and gives that name. */
export function includeFile(code: HtmlElement, context: RenderContext): string | undefined {
  const label = fenceLabelOf(code);
  // R Markdown has options of its own, in braces.
  if (!context.config.markdown.include || label.startsWith('{')) return undefined;
  const { options } = parseOptions(label);
  const path = options.include ?? (textContent(code).trim() === '' ? options.file : undefined);
  if (path !== undefined)
    code.children = [text(readIncludedCode(path, context.lines.ofCode(label), context))];
  return path;
}

/** @returns the listing's title, if it has one. */
function dressCode(code: HtmlElement, context: RenderContext, colour: typeof highlight): string | undefined {
  const { codeOptions } = context.config.markdown;
  const label = fenceLabelOf(code);
  const { rest, options } = parseOptions(label);
  const path = includeFile(code, context);
  const language = languageOf(label) || (/\.(\w+)(?:#|$)/.exec(path ?? '')?.[1] ?? '');
  delete code.attributes['data-fence'];
  if (language) addClass(code, `language-${language}`);
  let html = colour(textContent(code), language);
  if (html !== undefined) addClass(code, 'hljs');
  const { kindOf, words } =
    codeOptions && label.length > language.length ? parseCodeMarks(label) : { words: [] };
  if (words.length > 0) html = markWords(html ?? escapeHtml(textContent(code)), words);
  if (codeOptions && /\b(?:ins|del|mark)=/.test(label)) context.styles.add('code-marks');
  const isNumbered =
    codeOptions &&
    (/\b(?:showLineNumbers|line-?numbers|linenos)\b/i.test(rest) ||
      /^(?:true|table|inline)$/.test(options.linenos ?? ''));
  if (isNumbered) addClass(code, 'numbered');
  if (kindOf ?? isNumbered) html = wrapLines(html ?? escapeHtml(textContent(code)), kindOf);
  if (html !== undefined) code.children = [{ type: 'raw', value: html }];
  return codeOptions
    ? (options.title ??
        options.filename ??
        /^\w+:(\S+\.\w+)|\s\[([^\]]+)\]/.exec(rest)?.slice(1).find(Boolean))
    : undefined;
}

/** Colours each listing and puts it in a box, which holds its title and copy button while the code scrolls. */
export function renderCode(tree: HtmlElement, context: RenderContext): void {
  let coloured = 0;
  const colour: typeof highlight = (code, language) => {
    if ((coloured += code.length) > MOST_COLOURED) return undefined;
    if (code.length < WORTH_A_TIMER) return highlight(code, language);
    const place = { file: context.file, line: context.lines.ofCode(code.slice(0, 40)) };
    return runWithTimeLimit(
      () => highlight(code, language),
      LIMITS.stallMilliseconds,
      'the highlighter',
      place,
      'Take the language off this fence.',
    );
  };
  eachElement(tree, (pre) => {
    if (pre.tag !== 'pre') return true;
    // So that the keyboard can scroll it.
    pre.attributes.tabindex ??= '0';
    const [code] = significantChildren(pre);
    const title =
      isElement(code, 'code') && code.children.every(({ type }) => type === 'text')
        ? dressCode(code, context, colour)
        : undefined;
    replaceElement(
      pre,
      element(
        'div',
        { class: 'code-box' },
        ...(title ? [element('div', { class: 'code-title' }, title)] : []),
        { ...pre },
      ),
    );
    return false;
  });
}
