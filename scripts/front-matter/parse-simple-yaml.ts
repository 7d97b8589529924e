import matter from 'gray-matter';
import yaml from 'js-yaml';
import type { FrontMatterBlock } from './fences.js';
import { PROSE_KEY } from './key-names.js';
import type { ParsedValues } from './parsed-values.js';

const QUOTED = `"[^"\\\\\\n]*"|'[^'\\n]*'`;
const NUMBER_OR_DATE =
  '[1-9]\\d{0,8}|\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d\\d:\\d\\d[\\d:.]*(?:Z| ?[+-][\\d:]+\\d)?)?';
const unquotedText = (excludedCharacters: string): string =>
  `(?!Null|NULL|True|TRUE|False|FALSE)[\\p{L}/](?:[^\\s:#${excludedCharacters}]|:(?=/)| (?=\\S))*`;
const SCALAR = `(?:${QUOTED}|${NUMBER_OR_DATE}|${unquotedText('')})`;
const ITEM = `(?:${QUOTED}|${unquotedText(',[\\]{}:')})`;
/** A key with one value, with a list in brackets, or with the start of a list below it. */
const KEY_LINE = new RegExp(
  `^([a-z][\\w-]{0,60}):(?: ${SCALAR}| \\[(?:${ITEM}(?:, ?${ITEM})*)?\\]|())$`,
  'u',
);
const ITEM_LINE = new RegExp(`^( *)- ${SCALAR}$`, 'u');
const MAX_LENGTH = 4096;

/** Returns the line of each key, or undefined unless all lines are of the few kinds that all YAML parsers read alike. */
function linesOfKeys({ text, line }: FrontMatterBlock): Map<string, number> | undefined {
  const lines = new Map<string, number>();
  let isInList = false;
  let listIndent: string | undefined;
  for (const [index, lineText] of text.split('\n').entries()) {
    if (lineText === '') continue;
    const [, key, listStart] = KEY_LINE.exec(lineText) ?? [];
    if (key === undefined) {
      const indent = isInList ? ITEM_LINE.exec(lineText)?.[1] : undefined;
      listIndent ??= indent;
      if (indent === undefined || indent !== listIndent) return undefined;
      continue;
    }
    // A title in brackets is text and not a list, which only the full parser knows.
    const isProseInBrackets = PROSE_KEY.test(key) && lineText.includes(': [');
    if (isProseInBrackets || key === 'null') return undefined;
    lines.set(key, line + index);
    isInList = listStart !== undefined;
    listIndent = undefined;
  }
  return lines;
}

function toTypedText(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(toTypedText);
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : value;
}

/**
 * Parses the simple YAML that most posts have, and returns undefined for anything else. gray-matter is several times as
 * fast as the full parser, which can say what is wrong with the rest. A test checks that both give the same values.
 */
export function parseSimpleYaml(block: FrontMatterBlock): ParsedValues | undefined {
  const hasUnusualWhitespace = /[^\S \n]/.test(block.text);
  if (block.text.length > MAX_LENGTH || hasUnusualWhitespace) return undefined;
  const lines = linesOfKeys(block);
  if (!lines) return undefined;
  try {
    // The default schema would turn a date into a moment in UTC.
    const options = { language: 'yaml', schema: yaml.CORE_SCHEMA };
    const { data } = matter(`---\n${block.text}\n---\n`, options);
    const asTyped = Object.fromEntries(Object.entries(data).map(([key, value]) => [key, toTypedText(value)]));
    return { values: data, asTyped, lines: Object.fromEntries(lines) };
  } catch {
    return undefined;
  }
}
