import { posix } from 'node:path';
import { createHash } from 'node:crypto';
import { decodeHTML } from 'entities/decode';
import { slug } from 'github-slugger';
import { valueAt } from '../../../../src/model/query.js';
import { byCodePoint } from '../../../disk/paths.js';
import { parseHtml } from '../../../markdown/html/parse.js';
import { plainText } from '../../../markdown/html/plain-text.js';
import { escapeHtml } from '../../../markdown/html/serialize.js';
import { nestedValues, checkSize, measureSize } from '../../limits.js';
import { itemsOf, pick } from '../../source/data.js';
import { hugoPath } from '../permalinks.js';
import { type GoFunctions, GoObject, goText, isTrue, SafeHtml } from './run.js';
import { formatTime, goTime } from './time.js';

const plain = (value: unknown): unknown => (value instanceof SafeHtml ? value.html : value);
const order = (a: unknown, b: unknown): number =>
  Number.isNaN(Number(a) - Number(b)) ? byCodePoint(goText(a), goText(b)) : Number(a) - Number(b);
const safe = (value: unknown): SafeHtml => new SafeHtml(goText(value));
const has = (set: unknown, item: unknown): boolean =>
  Array.isArray(set) ? set.map(plain).includes(plain(item)) : goText(set).includes(goText(item));
/** HTML stays HTML when it is only cut or mended. */
const like = (original: unknown, text: string): unknown =>
  original instanceof SafeHtml ? new SafeHtml(text) : text;
const signs = (set: unknown): string => `[${goText(set).replace(/\W/g, '\\$&')}]+`;
const pattern = (written: unknown): RegExp => {
  const [, flags = '', rest = ''] = /^(?:\(\?([ims]+)\))?([^]*)$/.exec(goText(written)) ?? [];
  // Go has none, and a group within one could be far longer than the match.
  if (/(?<!\\)\(\?<?[=!]/.test(rest)) throw new Error('its pattern looks ahead or behind');
  return new RegExp(rest, `g${flags}`);
};
const titled = (text: unknown): string =>
  goText(text).replace(/(?<![\p{L}'’])\p{L}/gu, (letter) => letter.toUpperCase());

function printf(format: unknown, ...values: unknown[]): string {
  let padding = 0;
  return goText(format).replace(
    /%(\d*)(?:\.(\d+))?([a-z%])/g,
    (_, width: string, digits: string | undefined, verb: string) => {
      if (verb === '%') return '%';
      padding += Number(width) + Number(digits ?? 0);
      checkSize(padding);
      const value = values.shift();
      const text =
        verb === 'q'
          ? JSON.stringify(goText(value))
          : verb === 'f'
            ? Number(value).toFixed(Number(digits ?? 6))
            : goText(value);
      return text.padStart(Number(width), width.startsWith('0') ? '0' : ' ');
    },
  );
}

function substr(text: unknown, start: unknown, length?: unknown): string {
  const rest = Array.from(goText(text)).slice(Number(start));
  return rest.slice(0, length === undefined ? undefined : Number(length)).join('');
}

function seq(from: unknown, to?: unknown): number[] {
  const first = to === undefined ? 1 : Number(from);
  const length = Number(to ?? from) - first + 1;
  checkSize(length);
  return Array.from({ length }, (_, index) => first + index);
}

function join(pieces: string[], separator: string): string {
  checkSize(pieces.length * separator.length);
  return pieces.join(separator);
}

function repeat(count: unknown, text: unknown): string {
  checkSize(Number(count) * goText(text).length);
  return goText(text).repeat(Number(count));
}

function replaceByPattern(written: unknown, now: unknown, value: unknown): string {
  const text = goText(value);
  const rule = pattern(written);
  // To Go, a dollar sign before a quotation mark is text.
  const replacement = goText(now)
    .replace(/\$\{(\d+)\}/g, '$$$1')
    .replace(/\$\$|\$(?=[`'])/g, '$$$$');
  const references = replacement.split('$').length - 1;
  let added = 0;
  for (const [match] of text.matchAll(rule)) {
    added += replacement.length + references * match.length;
    checkSize(added);
  }
  return text.replace(rule, replacement);
}

function jsonify(value: unknown): SafeHtml {
  measureSize(value, nestedValues);
  return safe(JSON.stringify(plain(value)));
}

const USUAL: GoFunctions = {
  eq: (first, ...others) => others.some((other) => plain(other) === plain(first)),
  ne: (a, b) => plain(a) !== plain(b),
  lt: (a, b) => order(a, b) < 0,
  le: (a, b) => order(a, b) <= 0,
  gt: (a, b) => order(a, b) > 0,
  ge: (a, b) => order(a, b) >= 0,
  not: (value) => !isTrue(value),
  and: (...values) =>
    values[values.findIndex((value, index) => !isTrue(value) || index === values.length - 1)],
  or: (...values) => values.find(isTrue) ?? values.at(-1),
  cond: (test, yes, no) => (isTrue(test) ? yes : no),
  default: (usual, value) => (isTrue(value) || value === false ? value : usual),
  isset: (owner, key) =>
    pick(Array.isArray(owner) ? Object.fromEntries(owner.entries()) : owner, goText(key)) !== undefined,
  index: (owner, ...keys) =>
    keys.reduce(
      (value, key) =>
        Array.isArray(value)
          ? (value[Number(key)] as unknown)
          : (valueAt(value, goText(key)) ?? pick(value, goText(key))),
      owner,
    ),
  len: (value) => (typeof plain(value) === 'string' ? goText(value).length : Object.keys(value ?? {}).length),
  in: has,
  slice: (...items) => items,
  dict: (...items) =>
    Object.fromEntries(
      items.flatMap((key, index) => (index % 2 === 0 ? [[goText(key), items[index + 1]]] : [])),
    ),
  append: (...items) => [...itemsOf(items.pop()), ...items.flat()],
  first: (count, items) => itemsOf(items).slice(0, Number(count)),
  after: (count, items) => itemsOf(items).slice(Number(count)),
  last: (count, items) => itemsOf(items).slice(-Number(count)),
  seq,
  delimit: (items, separator) => join(itemsOf(items).map(goText), goText(separator)),
  add: (a, b) => (typeof a === 'string' ? a + goText(b) : Number(a) + Number(b)),
  sub: (a, b) => Number(a) - Number(b),
  mul: (a, b) => Number(a) * Number(b),
  div: (a, b) =>
    Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(Number(a) / Number(b)) : Number(a) / Number(b),
  mod: (a, b) => Number(a) % Number(b),
  int: (value) => Math.trunc(Number(value)),
  float: Number,
  string: goText,
  print: (...values) => values.map(goText).join(''),
  println: (...values) => `${values.map(goText).join(' ')}\n`,
  printf,
  lower: (text) => goText(text).toLowerCase(),
  upper: (text) => goText(text).toUpperCase(),
  title: titled,
  humanize: (text) =>
    goText(text)
      .replace(/[-_]+/g, ' ')
      .replace(/^./, (first) => first.toUpperCase()),
  chomp: (text) => like(text, goText(text).replace(/\n+$/, '')),
  trim: (text, set) => like(text, goText(text).replace(new RegExp(`^${signs(set)}|${signs(set)}$`, 'g'), '')),
  replace: (text, old, now) => join(goText(text).split(goText(old)), goText(now)),
  replaceRE: replaceByPattern,
  findRE: (written, text) => goText(text).match(pattern(written)) ?? [],
  split: (text, separator) => goText(text).split(goText(separator)),
  substr,
  hasPrefix: (text, start) => goText(text).startsWith(goText(start)),
  hasSuffix: (text, end) => goText(text).endsWith(goText(end)),
  urlize: (text) => hugoPath(goText(text)).toLowerCase(),
  anchorize: (text) => slug(goText(text)),
  urlquery: (text) => encodeURIComponent(goText(text)).replaceAll('%20', '+'),
  querify: (...items) => new URLSearchParams(USUAL.dict?.(...items) as Record<string, string>).toString(),
  jsonify,
  md5: (text) => createHash('md5').update(goText(text)).digest('hex'),
  plainify: (text) => plainText(parseHtml(goText(text))),
  htmlEscape: (text) => escapeHtml(goText(text)),
  htmlUnescape: (text) => decodeHTML(goText(text)),
  html: (text) => safe(escapeHtml(goText(text))),
  emojify: (text) => text,
  safeHTML: safe,
  safeHTMLAttr: safe,
  safeJS: safe,
  safeCSS: goText,
  safeURL: goText,
  warnf: () => '',
  dateFormat: formatTime,
  'time.Format': formatTime,
  'time.AsTime': goTime,
  time: goTime,
  'urls.Parse'(text) {
    const url = URL.parse(goText(text));
    return new GoObject({
      ...{ Host: url?.host ?? '', Hostname: url?.hostname ?? '', Scheme: url?.protocol.slice(0, -1) ?? '' },
      ...{ Path: url?.pathname ?? goText(text), IsAbs: url !== null, String: goText(text) },
    });
  },
  // The site as its readers saw it.
  hugo: () =>
    new GoObject({ IsServer: false, IsDevelopment: false, IsProduction: true, Environment: 'production' }),
  'strings.Contains': has,
  'strings.TrimSpace': (text) => like(text, goText(text).trim()),
  'strings.TrimPrefix': (start, text) =>
    goText(text).slice(goText(text).startsWith(goText(start)) ? goText(start).length : 0),
  'strings.TrimSuffix': (end, text) =>
    goText(text).endsWith(goText(end))
      ? goText(text).slice(0, goText(text).length - goText(end).length)
      : text,
  'strings.TrimLeft': (set, text) => goText(text).replace(new RegExp(`^${signs(set)}`), ''),
  'strings.TrimRight': (set, text) => goText(text).replace(new RegExp(`${signs(set)}$`), ''),
  'strings.FirstUpper': (text) => goText(text).replace(/^./, (first) => first.toUpperCase()),
  'strings.Repeat': repeat,
  'path.Join': (...parts) => posix.join(...parts.map(goText)),
  'path.Base': (path) => posix.basename(goText(path)),
  'path.Dir': (path) => posix.dirname(goText(path)),
  'path.Ext': (path) => posix.extname(goText(path)),
};
const LONG_NAMES = {
  'strings.ToLower': 'lower',
  'strings.ToUpper': 'upper',
  'strings.Title': 'title',
  'strings.Trim': 'trim',
  'strings.Replace': 'replace',
  'strings.Split': 'split',
  'strings.HasPrefix': 'hasPrefix',
  'strings.HasSuffix': 'hasSuffix',
  'strings.Chomp': 'chomp',
  'safe.HTML': 'safeHTML',
  'safe.URL': 'safeURL',
  'safe.CSS': 'safeCSS',
};

/** Hugo's functions that need nothing but their arguments. */
export const GO_FUNCTIONS: GoFunctions = {
  ...USUAL,
  ...Object.fromEntries(
    Object.entries(LONG_NAMES).map(([long, short]) => [long, USUAL[short] as GoFunctions[string]]),
  ),
};
