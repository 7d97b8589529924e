import { isDeepStrictEqual } from 'node:util';
import type { FieldValue } from '../../../src/model/editor.js';
import { findFrontMatter, type FrontMatterBlock } from '../../front-matter/fences.js';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { asText } from '../../front-matter/key-reader.js';
import { applyEdits } from '../../markdown/edits.js';
import { fail } from '../../problems/problem.js';
import { insertItem, removeItem } from './sequence-edits.js';
import type { KeyPath, Syntax } from './syntax.js';
import { TOML } from './toml-syntax.js';
import { JSON_SYNTAX, YAML } from './yaml-syntax.js';

const SYNTAXES = { yaml: YAML, toml: TOML, json: JSON_SYNTAX };

export function valueAtPath(values: unknown, path: KeyPath): unknown {
  return path.reduce(
    (parent, key) => (parent as Record<string | number, unknown> | undefined)?.[key],
    values,
  );
}

function toStrings(value: unknown): string | string[] {
  if (Array.isArray(value)) return value.map(String);
  return typeof value === 'string' ? value : (asText(value) ?? '');
}

/** True if a parsed value means the same as the value that is to be set. */
function isSameValue(parsed: unknown, value: FieldValue | undefined): boolean {
  if (value === undefined) return parsed === undefined;
  const expected = typeof value === 'boolean' ? String(value) : value;
  if (expected.length === 0) return toStrings(parsed).toString() === '';
  return isDeepStrictEqual(toStrings(parsed), expected);
}

/** Changes a list one item at a time, so that the items which stay keep their quotes and comments. */
function editList(
  original: string,
  syntax: Syntax,
  path: KeyPath,
  oldItems: string[],
  newItems: string[],
): string {
  const currentItems = [...oldItems];
  let text = original;
  let index = 0;
  while (index < Math.max(currentItems.length, newItems.length)) {
    const currentItem = currentItems[index];
    const newItem = newItems[index];
    const list = syntax.locate(text, path).items;
    if (!list) break;
    const span = list.spans[index] ?? list.spans.at(-1) ?? [0, 0];
    const source = syntax.writeText(newItem ?? '', text.slice(...span), list.hasCommas);
    const differs = currentItem !== newItem;
    if (newItem === undefined || (differs && currentItems.includes(newItem, index))) {
      text = removeItem(text, list, index);
      currentItems.splice(index, 1);
      continue;
    }
    if (currentItem === undefined || (differs && newItems.includes(currentItem, index))) {
      text = insertItem(text, list, index, source);
      currentItems.splice(index, 0, newItem);
    } else if (differs) {
      text = applyEdits(text, [[...span, source]]);
    }
    index++;
  }
  return text;
}

function formatValue(value: FieldValue, syntax: Syntax, oldSource: string, hasCommas: boolean): string {
  if (typeof value === 'boolean') return String(value);
  if (typeof value === 'string') return syntax.writeText(value, oldSource, hasCommas);
  return `[${value.map((item) => syntax.writeText(item, '', true)).join(', ')}]`;
}

/** Sets, adds or removes one value in the text between the front matter's fences. */
function editValue(
  text: string,
  syntax: Syntax,
  path: KeyPath,
  oldValue: unknown,
  value: FieldValue | undefined,
): string {
  const { table, index, value: span, items } = syntax.locate(text, path);
  if (value === undefined) return table && index >= 0 ? removeItem(text, table, index) : text;
  if (Array.isArray(value) && Array.isArray(oldValue) && items?.spans.length)
    return editList(text, syntax, path, oldValue.map(String), value);
  const source = formatValue(value, syntax, span ? text.slice(...span) : '', table?.hasCommas ?? true);
  if (!span) {
    if (!table) return text;
    return insertItem(text, table, table.spans.length, syntax.writeEntry(String(path.at(-1)), source));
  }
  // Where the old value was empty, the new one needs a space after the colon and before a comment.
  const [start, end] = span;
  const spaceBefore = start === end && text[start - 1] === ':' ? ' ' : '';
  const spaceAfter = start === end && text[start] === '#' ? ' ' : '';
  return applyEdits(text, [[start, end, spaceBefore + source + spaceAfter]]);
}

function omitPath(values: Record<string, unknown>, path: KeyPath): unknown {
  const copy = structuredClone(values);
  const parent = valueAtPath(copy, path.slice(0, -1));
  if (typeof parent === 'object' && parent) Reflect.deleteProperty(parent, path.at(-1) ?? '');
  return copy;
}

/**
 * Returns a post's text with one key of its front matter set or added, or removed if `value` is undefined. Everything
 * else stays as it was typed. The result is parsed again, and is refused if anything but that value differs.
 */
export async function setKey(
  post: string,
  file: string,
  path: KeyPath,
  value: FieldValue | undefined,
): Promise<string> {
  const before = await readFrontMatter(post, file, []);
  const oldValue = valueAtPath(before.asTyped, path);
  if (isSameValue(oldValue, value)) return post;

  const text = before.present ? post : `---\n---\n\n${post}`;
  const block = findFrontMatter(text, file) as FrontMatterBlock;
  const blockStart = text.split('\n', block.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
  try {
    const edited = editValue(block.text, SYNTAXES[block.language], path, oldValue, value);
    const result = applyEdits(text, [[blockStart, blockStart + block.text.length, edited]]);
    const after = await readFrontMatter(result, file, []);
    const hasNewValue = isSameValue(valueAtPath(after.asTyped, path), value);
    const keepsOtherKeys = isDeepStrictEqual(omitPath(after.asTyped, path), omitPath(before.asTyped, path));
    const keepsBody = result.slice(after.bodyOffset) === text.slice(block.bodyOffset);
    if (hasNewValue && keepsOtherKeys && keepsBody) return result;
  } catch {
    // A result that can't be parsed is refused like any other wrong result.
  }
  return fail(
    { file, line: before.lines[String(path[0])] },
    `"${path.join('.')}" can't be changed here without changing something else.`,
    "Change it in the front matter's text.",
  );
}
