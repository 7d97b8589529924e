import { type AST, parseTOML } from 'toml-eslint-parser';
import { type KeyPath, type KeyLocation, staysUnquoted, type Syntax } from './syntax.js';

type Pair = AST.TOMLKeyValue;

const KEY_AND_EQUALS = String.raw`^[^\S\n]*[\w-]+[^\S\n]*=[^\S\n]*`;
const DATE = String.raw`\d{4}-\d\d-\d\d(?:[T ]\d[\d:.Z+-]*)?`;
const DATE_VALUE = new RegExp(`(?<=${KEY_AND_EQUALS})${DATE}`, 'gim');

/** The segments of a pair's key, of which a dotted key has several. */
function keyPathOf({ key }: Pair): string[] {
  return key.keys.map((segment) => (segment.type === 'TOMLBare' ? segment.name : segment.value));
}

function startsWith(path: KeyPath, prefix: KeyPath): boolean {
  return prefix.every((key, index) => key === path[index]);
}

function locateIn(pairs: Pair[], path: KeyPath, hasCommas: boolean): KeyLocation {
  const index = pairs.findIndex((pair) => startsWith(path, keyPathOf(pair)));
  const pair = pairs[index];
  const table = { spans: pairs.map(({ range }) => range), hasCommas };
  if (!pair) return { index, table: path.length === 1 ? table : undefined };
  const { value } = pair;
  const rest = path.slice(keyPathOf(pair).length);
  const elements = value.type === 'TOMLArray' ? value.elements.map(({ range }) => range) : undefined;
  if (rest.length === 0)
    return { table, index, value: value.range, items: elements && { spans: elements, hasCommas: true } };
  if (value.type === 'TOMLInlineTable') return locateIn(value.body, rest, true);
  return { index: -1, value: rest.length === 1 ? elements?.[Number(rest[0])] : undefined };
}

export const TOML: Syntax = {
  locate(text, path) {
    // The build reads any date as text, but this parser refuses an impossible one. So dates are masked as numbers.
    const masked = text.replace(DATE_VALUE, (date) => '1'.repeat(date.length));
    const [{ body }] = parseTOML(masked, { tomlVersion: '1.1' }).body;
    const table = body
      .filter((node) => node.type === 'TOMLTable')
      .findLast(({ resolvedKey }) => resolvedKey.length < path.length && startsWith(path, resolvedKey));
    if (table) return locateIn(table.body, path.slice(table.resolvedKey.length), false);
    const topLevelPairs = body.filter((node) => node.type === 'TOMLKeyValue');
    return locateIn(topLevelPairs, path, false);
  },
  writeText(value, oldSource, hasCommas) {
    if (!hasCommas && staysUnquoted(value, oldSource)) return value;
    const wasSingleQuoted = /^'(?!'')/.test(oldSource);
    if (wasSingleQuoted && !/['\p{Cc}]/u.test(value)) return `'${value}'`;
    return JSON.stringify(value).replaceAll('\x7f', '\\u007f');
  },
  writeEntry: (key, source) => `${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)} = ${source}`,
};
