import matter from 'gray-matter';
import yaml from 'js-yaml';
import type { FrontMatterBlock } from './fences.js';
import { PROSE_KEY } from './key-names.js';
import type { ParsedValues } from './parsed-values.js';

const QUOTED = `"[^"\\\\\\n]*"|'[^'\\n]*'`;
const NUMBER_OR_DATE =
  '[1-9]\\d{0,8}|\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d\\d:\\d\\d[\\d:.]*(?:Z| ?[+-][\\d:]+\\d)?)?';
const words = (stops: string): string =>
  `(?!Null|NULL|True|TRUE|False|FALSE)[\\p{L}/](?:[^\\s:#${stops}]|:(?=/)| (?=\\S))*`;
const SCALAR = `(?:${QUOTED}|${NUMBER_OR_DATE}|${words('')})`;
const ITEM = `(?:${QUOTED}|${words(',[\\]{}:')})`;
/** A key with one value, with a list in brackets, or with the start of a list below it. */
const KEY_LINE = new RegExp(
  `^([a-z][\\w-]{0,60}):(?: ${SCALAR}| \\[(?:${ITEM}(?:, ?${ITEM})*)?\\]|())$`,
  'u',
);
const ITEM_LINE = new RegExp(`^( *)- ${SCALAR}$`, 'u');
const LONGEST = 4096;

/** Each key's line, if all lines are of the few kinds that every YAML parser reads alike. */
function linesOfKeys({ text, line }: FrontMatterBlock): Map<string, number> | undefined {
  const lines = new Map<string, number>();
  let list: { indent?: string } | undefined;
  for (const [index, written] of text.split('\n').entries()) {
    const [, key, opensList] = KEY_LINE.exec(written) ?? [];
    // A title in brackets is a title.
    if (key !== undefined && PROSE_KEY.test(key) && written.includes(': [')) return undefined;
    const [, indent] = (list && ITEM_LINE.exec(written)) ?? [];
    if (key !== undefined && key !== 'null') {
      lines.set(key, line + index);
      list = opensList === undefined ? undefined : {};
    } else if (written !== '' && !(list && indent !== undefined && (list.indent ??= indent) === indent))
      return undefined;
  }
  return lines;
}

const typed = (value: unknown): unknown =>
  Array.isArray(value)
    ? value.map(typed)
    : typeof value === 'number' || typeof value === 'boolean'
      ? String(value)
      : value;

/**
 * gray-matter reads the tidy YAML that most posts have, several times as fast as the parser that can say what is wrong
 * with the rest. A test holds the two to the same values.
 */
export function parseSimpleYaml(block: FrontMatterBlock): ParsedValues | undefined {
  const lines = block.text.length <= LONGEST && !/[^\S \n]/.test(block.text) ? linesOfKeys(block) : undefined;
  if (!lines) return undefined;
  try {
    // Its usual schema would turn a date into a moment in UTC.
    const options = { language: 'yaml', schema: yaml.CORE_SCHEMA };
    const { data } = matter(`---\n${block.text}\n---\n`, options);
    const asTyped = Object.fromEntries(Object.entries(data).map(([key, value]) => [key, typed(value)]));
    return { values: data, asTyped, lines: Object.fromEntries(lines) };
  } catch {
    return undefined;
  }
}
