import { posix } from 'node:path';
import { valueAt } from '../../../../src/model/query.js';
import { byCodePoint } from '../../../disk/paths.js';
import type { Values } from '../../foreign-site.js';
import { nestedValues, checkSize, measureSize } from '../../limits.js';
import { asItems, pick } from '../../source/data.js';
import { TEXT_FUNCTIONS } from './text-functions.js';
import { formatTime, goTime } from './time.js';
import { type GoFunction, type GoFunctions, GoObject, goText, isTruthy, SafeHtml } from './values.js';

const unwrap = (value: unknown): unknown => (value instanceof SafeHtml ? value.html : value);
const markSafe = (value: unknown): SafeHtml => new SafeHtml(goText(value));

/** Compares as numbers if both values are numeric, and as text otherwise. */
function compare(a: unknown, b: unknown): number {
  const difference = Number(a) - Number(b);
  return Number.isNaN(difference) ? byCodePoint(goText(a), goText(b)) : difference;
}

function contains(container: unknown, item: unknown): boolean {
  if (Array.isArray(container)) return container.map(unwrap).includes(unwrap(item));
  return goText(container).includes(goText(item));
}

function readKey(owner: unknown, key: unknown): unknown {
  if (Array.isArray(owner)) return owner[Number(key)];
  return valueAt(owner, goText(key)) ?? pick(owner, goText(key));
}

/** The arguments alternate between keys and values. */
function dict(...items: unknown[]): Values {
  const entries: [string, unknown][] = [];
  for (let index = 0; index < items.length; index += 2)
    entries.push([goText(items[index]), items[index + 1]]);
  return Object.fromEntries(entries);
}

function parseUrl(text: unknown): GoObject {
  const url = URL.parse(goText(text));
  return new GoObject({
    Host: url?.host ?? '',
    Hostname: url?.hostname ?? '',
    Scheme: url?.protocol.slice(0, -1) ?? '',
    Path: url?.pathname ?? goText(text),
    IsAbs: url !== null,
    String: goText(text),
  });
}

function seq(from: unknown, to?: unknown): number[] {
  const first = to === undefined ? 1 : Number(from);
  const length = Number(to ?? from) - first + 1;
  checkSize(length);
  return Array.from({ length }, (_, index) => first + index);
}

function jsonify(value: unknown): SafeHtml {
  measureSize(value, nestedValues);
  return markSafe(JSON.stringify(unwrap(value)));
}

const FUNCTIONS: GoFunctions = {
  ...TEXT_FUNCTIONS,
  eq: (first, ...others) => others.some((other) => unwrap(other) === unwrap(first)),
  ne: (a, b) => unwrap(a) !== unwrap(b),
  lt: (a, b) => compare(a, b) < 0,
  le: (a, b) => compare(a, b) <= 0,
  gt: (a, b) => compare(a, b) > 0,
  ge: (a, b) => compare(a, b) >= 0,
  not: (value) => !isTruthy(value),
  and: (...values) => values.find((value, index) => !isTruthy(value) || index === values.length - 1),
  or: (...values) => values.find(isTruthy) ?? values.at(-1),
  cond: (test, yes, no) => (isTruthy(test) ? yes : no),
  default: (fallback, value) => (isTruthy(value) || value === false ? value : fallback),
  isset: (owner, key) =>
    pick(Array.isArray(owner) ? Object.fromEntries(owner.entries()) : owner, goText(key)) !== undefined,
  index: (owner, ...keys) => keys.reduce(readKey, owner),
  len: (value) =>
    typeof unwrap(value) === 'string' ? goText(value).length : Object.keys(value ?? {}).length,
  in: contains,
  slice: (...items) => items,
  dict,
  // The list comes last, so that it can be piped in.
  append: (...args) => [...asItems(args.at(-1)), ...args.slice(0, -1).flat()],
  first: (count, items) => asItems(items).slice(0, Number(count)),
  after: (count, items) => asItems(items).slice(Number(count)),
  last: (count, items) => asItems(items).slice(-Number(count)),
  seq,
  add: (a, b) => (typeof a === 'string' ? a + goText(b) : Number(a) + Number(b)),
  sub: (a, b) => Number(a) - Number(b),
  mul: (a, b) => Number(a) * Number(b),
  div: (a, b) =>
    Number.isInteger(a) && Number.isInteger(b) ? Math.trunc(Number(a) / Number(b)) : Number(a) / Number(b),
  mod: (a, b) => Number(a) % Number(b),
  int: (value) => Math.trunc(Number(value)),
  float: Number,
  querify: (...items) => new URLSearchParams(dict(...items) as Record<string, string>).toString(),
  jsonify,
  safeHTML: markSafe,
  safeHTMLAttr: markSafe,
  safeJS: markSafe,
  safeCSS: goText,
  safeURL: goText,
  warnf: () => '',
  dateFormat: formatTime,
  'time.Format': formatTime,
  'time.AsTime': goTime,
  time: goTime,
  'urls.Parse': parseUrl,
  // Templates run as they did for the published site, not as in a preview.
  hugo: () =>
    new GoObject({ IsServer: false, IsDevelopment: false, IsProduction: true, Environment: 'production' }),
  'strings.Contains': contains,
  'path.Join': (...parts) => posix.join(...parts.map(goText)),
  'path.Base': (path) => posix.basename(goText(path)),
  'path.Dir': (path) => posix.dirname(goText(path)),
  'path.Ext': (path) => posix.extname(goText(path)),
};

const ALIASES = {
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
  ...FUNCTIONS,
  ...Object.fromEntries(
    Object.entries(ALIASES).map(([alias, name]) => [alias, FUNCTIONS[name] as GoFunction]),
  ),
};
