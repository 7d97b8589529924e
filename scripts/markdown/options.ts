import { anyOf, sequence } from './patterns.js';

const KEY = /(?<![^\s{,])(?<key>[\w-]+)=/;
const VALUE = anyOf([/"(?<doubleQuoted>[^"]*)"/, /'(?<singleQuoted>[^']*)'/, /(?<unquoted>[^\s,}]+)/]);
const ID = /\{#(?<id>[^\s{}]+)\}/;
const OPTION = anyOf([sequence([KEY, VALUE]), ID], 'g');
const EMPTY_BRACES = /\{\s*\}/;

export interface ParsedOptions {
  options: Record<string, string>;
  /** The text that is left without the options. */
  rest: string;
}

/** Splits what follows a block's name or a fence's language into `key="value"` pairs, `{#id}` and the rest. */
export function parseOptions(text: string): ParsedOptions {
  const options = new Map<string, string>();
  let rest = '';
  let end = 0;
  OPTION.lastIndex = 0;
  for (let match = OPTION.exec(text); match; match = OPTION.exec(text)) {
    const { key = 'id', doubleQuoted, singleQuoted, unquoted, id } = match.groups ?? {};
    options.set(key, doubleQuoted ?? singleQuoted ?? unquoted ?? id ?? '');
    rest += text.slice(end, match.index);
    end = OPTION.lastIndex;
  }
  rest += text.slice(end);
  return { rest: rest.replace(EMPTY_BRACES, '').trim(), options: Object.fromEntries(options) };
}
