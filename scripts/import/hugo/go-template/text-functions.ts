import { createHash } from 'node:crypto';
import { decodeHTML } from 'entities/decode';
import { slug } from 'github-slugger';
import { parseHtml } from '../../../markdown/html/parse.js';
import { plainText } from '../../../markdown/html/plain-text.js';
import { escapeHtml } from '../../../markdown/html/serialize.js';
import { checkSize } from '../../limits.js';
import { asItems } from '../../source/data.js';
import { hugoPath } from '../permalinks.js';
import { type GoFunctions, goText, SafeHtml } from './values.js';

/** Applies a trimming function. Trimmed HTML is still HTML. */
function trimWith(value: unknown, trim: (text: string) => string): unknown {
  const text = trim(goText(value));
  return value instanceof SafeHtml ? new SafeHtml(text) : text;
}

/** A regular expression's source that matches a run of the given characters. */
const runOf = (characters: unknown): string => `[${goText(characters).replace(/\W/g, '\\$&')}]+`;

const capitalize = (text: string): string => text.replace(/^./, (first) => first.toUpperCase());

function compilePattern(pattern: unknown): RegExp {
  const [, flags = '', source = ''] = /^(?:\(\?([ims]+)\))?([^]*)$/.exec(goText(pattern)) ?? [];
  // Go has no lookarounds, and a group inside a lookaround could be far longer than the match.
  if (/(?<!\\)\(\?<?[=!]/.test(source)) throw new Error('its pattern looks ahead or behind');
  return new RegExp(source, `g${flags}`);
}

function formatValue(value: unknown, verb: string, precision: string | undefined): string {
  if (verb === 'q') return JSON.stringify(goText(value));
  if (verb === 'f') return Number(value).toFixed(Number(precision ?? 6));
  return goText(value);
}

function printf(format: unknown, ...values: unknown[]): string {
  let padding = 0;
  return goText(format).replace(
    /%(\d*)(?:\.(\d+))?([a-z%])/g,
    (_, width: string, precision: string | undefined, verb: string) => {
      if (verb === '%') return '%';
      padding += Number(width) + Number(precision ?? 0);
      checkSize(padding);
      const text = formatValue(values.shift(), verb, precision);
      return text.padStart(Number(width), width.startsWith('0') ? '0' : ' ');
    },
  );
}

function substr(text: unknown, start: unknown, length?: unknown): string {
  const rest = Array.from(goText(text)).slice(Number(start));
  return rest.slice(0, length === undefined ? undefined : Number(length)).join('');
}

function join(pieces: string[], separator: string): string {
  checkSize(pieces.length * separator.length);
  return pieces.join(separator);
}

function repeat(count: unknown, text: unknown): string {
  checkSize(Number(count) * goText(text).length);
  return goText(text).repeat(Number(count));
}

function replaceByPattern(pattern: unknown, goReplacement: unknown, value: unknown): string {
  const text = goText(value);
  const regex = compilePattern(pattern);
  // To Go, a dollar sign before a quotation mark is text.
  const replacement = goText(goReplacement)
    .replace(/\$\{(\d+)\}/g, '$$$1')
    .replace(/\$\$|\$(?=[`'])/g, '$$$$');
  const references = replacement.split('$').length - 1;
  let addedLength = 0;
  for (const [match] of text.matchAll(regex)) {
    addedLength += replacement.length + references * match.length;
    checkSize(addedLength);
  }
  return text.replace(regex, replacement);
}

function trim(value: unknown, characters: unknown): unknown {
  const run = runOf(characters);
  return trimWith(value, (text) => text.replace(new RegExp(`^${run}|${run}$`, 'g'), ''));
}

function trimPrefix(prefix: unknown, value: unknown): string {
  const text = goText(value);
  return text.startsWith(goText(prefix)) ? text.slice(goText(prefix).length) : text;
}

function trimSuffix(suffix: unknown, value: unknown): unknown {
  const text = goText(value);
  return text.endsWith(goText(suffix)) ? text.slice(0, text.length - goText(suffix).length) : value;
}

/** Hugo's functions on text. */
export const TEXT_FUNCTIONS: GoFunctions = {
  string: goText,
  print: (...values) => values.map(goText).join(''),
  println: (...values) => `${values.map(goText).join(' ')}\n`,
  printf,
  delimit: (items, separator) => join(asItems(items).map(goText), goText(separator)),
  lower: (text) => goText(text).toLowerCase(),
  upper: (text) => goText(text).toUpperCase(),
  title: (text) => goText(text).replace(/(?<![\p{L}'’])\p{L}/gu, (letter) => letter.toUpperCase()),
  humanize: (text) => capitalize(goText(text).replace(/[-_]+/g, ' ')),
  chomp: (value) => trimWith(value, (text) => text.replace(/\n+$/, '')),
  trim,
  replace: (text, search, replacement) => join(goText(text).split(goText(search)), goText(replacement)),
  replaceRE: replaceByPattern,
  findRE: (pattern, text) => goText(text).match(compilePattern(pattern)) ?? [],
  split: (text, separator) => goText(text).split(goText(separator)),
  substr,
  hasPrefix: (text, prefix) => goText(text).startsWith(goText(prefix)),
  hasSuffix: (text, suffix) => goText(text).endsWith(goText(suffix)),
  urlize: (text) => hugoPath(goText(text)).toLowerCase(),
  anchorize: (text) => slug(goText(text)),
  urlquery: (text) => encodeURIComponent(goText(text)).replaceAll('%20', '+'),
  md5: (text) => createHash('md5').update(goText(text)).digest('hex'),
  plainify: (text) => plainText(parseHtml(goText(text))),
  htmlEscape: (text) => escapeHtml(goText(text)),
  htmlUnescape: (text) => decodeHTML(goText(text)),
  html: (text) => new SafeHtml(escapeHtml(goText(text))),
  emojify: (text) => text,
  'strings.TrimSpace': (value) => trimWith(value, (text) => text.trim()),
  'strings.TrimPrefix': trimPrefix,
  'strings.TrimSuffix': trimSuffix,
  'strings.TrimLeft': (characters, text) => goText(text).replace(new RegExp(`^${runOf(characters)}`), ''),
  'strings.TrimRight': (characters, text) => goText(text).replace(new RegExp(`${runOf(characters)}$`), ''),
  'strings.FirstUpper': (text) => capitalize(goText(text)),
  'strings.Repeat': repeat,
};
