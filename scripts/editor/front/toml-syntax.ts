import { type AST, parseTOML } from 'toml-eslint-parser';
import { type KeyPath, type KeyLocation, staysUnquoted, type Syntax } from './syntax.js';

type Pair = AST.TOMLKeyValue;

const namesOf = ({ key }: Pair): string[] =>
  key.keys.map((part) => (part.type === 'TOMLBare' ? part.name : part.value));
const startsWith = (path: KeyPath, start: KeyPath): boolean =>
  start.every((key, index) => key === path[index]);

function locateIn(pairs: Pair[], path: KeyPath, hasCommas: boolean): KeyLocation {
  const index = pairs.findIndex((pair) => startsWith(path, namesOf(pair)));
  const pair = pairs[index];
  const table = { spans: pairs.map(({ range }) => range), hasCommas };
  if (!pair) return { index, table: path.length === 1 ? table : undefined };
  const { value } = pair;
  const rest = path.slice(namesOf(pair).length);
  const elements = value.type === 'TOMLArray' ? value.elements.map(({ range }) => range) : undefined;
  if (rest.length === 0)
    return { table, index, value: value.range, items: elements && { spans: elements, hasCommas: true } };
  if (value.type === 'TOMLInlineTable') return locateIn(value.body, rest, true);
  return { index: -1, value: rest.length === 1 ? elements?.[Number(rest[0])] : undefined };
}

export const TOML: Syntax = {
  locate(text, path) {
    // The reader takes any date as text, and this parser refuses one that no calendar has.
    const lenient = text.replace(
      /(?<=^[^\S\n]*[\w-]+[^\S\n]*=[^\S\n]*)\d{4}-\d\d-\d\d(?:[T ]\d[\d:.Z+-]*)?/gim,
      (date) => '1'.repeat(date.length),
    );
    const [{ body }] = parseTOML(lenient, { tomlVersion: '1.1' }).body;
    const table = body
      .filter((node) => node.type === 'TOMLTable')
      .findLast(({ resolvedKey }) => resolvedKey.length < path.length && startsWith(path, resolvedKey));
    return table
      ? locateIn(table.body, path.slice(table.resolvedKey.length), false)
      : locateIn(
          body.filter((node) => node.type === 'TOMLKeyValue'),
          path,
          false,
        );
  },
  writeText(value, old, hasCommas) {
    if (!hasCommas && staysUnquoted(value, old)) return value;
    if (/^'(?!'')/.test(old) && !/['\p{Cc}]/u.test(value)) return `'${value}'`;
    return JSON.stringify(value).replaceAll('\x7f', '\\u007f');
  },
  writeEntry: (key, written) => `${/^[\w-]+$/.test(key) ? key : JSON.stringify(key)} = ${written}`,
};
