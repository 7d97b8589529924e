import { INLINE_CODE_MASK, isInCodeBlock, maskCodeAndMath } from '../text/prose.js';
import type { Tag } from '../text/tags.js';

export interface LiquidTag extends Tag {
  /** Undefined for `{{ output }}`. */
  words?: string;
  isInCode: boolean;
  isInIndentedCode: boolean;
}

const STANDARD_TAGS = new Set([
  'if',
  'elsif',
  'else',
  'unless',
  'case',
  'when',
  'for',
  'break',
  'continue',
  'cycle',
  'tablerow',
  'assign',
  'capture',
  'increment',
  'decrement',
  'echo',
  'liquid',
]);

const TAG_START = /(\{%-?)\s*([\w#-]*)/.source;
const TAG_WORDS = /((?:(?!\{%\s*end)[^]){0,5000}?)/.source;
const TAG_END = /-?%\}/.source;
const OUTPUT = /\{\{[^]{0,2000}?\}\}/.source;
const TOKEN = `${TAG_START}${TAG_WORDS}${TAG_END}|${OUTPUT}`;

const STRING_OR_RANGE = /"[^"]*"|'[^']*'|\(\w+\.\.[\w.]+\)/.source;
const FROM_AND_OR_TO_END = /(?:&&|\|\|)[^]*?(?=-?%\}$)/.source;
/** The group holds what must be kept although it may contain brackets or operators. */
const IGNORED_BY_RUBY = new RegExp(`(${STRING_OR_RANGE})|[()]|${FROM_AND_OR_TO_END}`, 'g');

/** True for a tag that liquidjs runs itself. */
export const isStandardTag = (name: string): boolean => STANDARD_TAGS.has(name);

export const hasLiquid = (text: string): boolean => /\{[{%]/.test(text);

/** HTML is often indented too. A page with a loop, or an output that starts an address, is taken for HTML. */
function isInIndentedCode(template: string, start: number, end: number): boolean {
  return template[end] !== '/' && !/\{%-?\s*for\b/.test(template) && isInCodeBlock(template, start);
}

/** @param isPage false for an include, whose indentation is only style. */
export function findTags(template: string, isPage: boolean): LiquidTag[] {
  const prose = maskCodeAndMath(template);
  const tags: LiquidTag[] = [];
  const token = new RegExp(TOKEN, 'g');
  for (let match = token.exec(template); match; match = token.exec(template)) {
    const [, opening, word = '', words] = match;
    const start = match.index;
    const end = token.lastIndex;
    const isInCode = prose[start] === INLINE_CODE_MASK;
    if (!opening) {
      const isIndented = isPage && isInIndentedCode(template, start, end);
      tags.push({ start, end, name: '{{', kind: 'alone', isInCode, isInIndentedCode: isIndented });
      continue;
    }
    const name = word.replace(/^end_?(?=.)/, '').replace(/-$/, '');
    const kind = word.startsWith('end') ? 'close' : 'open';
    tags.push({ start, end, name, kind, words: words?.trim(), isInCode, isInIndentedCode: false });
    // Raw text is skipped, so that a lone `{{` in it can't swallow the `endraw`.
    if (name === 'raw' && kind === 'open') {
      token.lastIndex += Math.max(0, template.slice(end).search(/\{%-?\s*endraw/));
    }
  }
  return tags;
}

/** True if a condition or loop concerns the site, or a variable that the page sets. */
export function usesKnownVariables(words: string, template: string): boolean {
  const assigned = [...template.matchAll(/\{%-?\s*(?:assign|capture|for)\s+([\w-]+)/g)].map(
    ([, name]) => name,
  );
  const names = words.replace(/^\S+\s+in\s/, '').match(/(?<![\w.-])[a-z_][\w-]*/gi);
  if (!names) return true;
  return names.some((name) => /^(?:site|page|jekyll|true|false)$/.test(name) || assigned.includes(name));
}

/** Ruby's Liquid passes over brackets in a condition, and stops at `&&` or `||`. liquidjs refuses both. */
export function normalizeCondition(tag: string, name: string): string {
  if (!/^(?:if|elsif|unless)$/.test(name)) return tag;
  return tag.replace(IGNORED_BY_RUBY, (_, kept?: string) => kept ?? ' ');
}

export function listFilters(expression: string): string[] {
  const withoutStrings = expression.replace(/"[^"]*"|'[^']*'/g, '');
  return [...withoutStrings.matchAll(/\|\s*(\w+)/g)].map(([, name = '']) => name);
}
