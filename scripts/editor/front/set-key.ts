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

export const valueAtPath = (values: unknown, path: KeyPath): unknown =>
  path.reduce((inner, key) => (inner as Record<string | number, unknown> | undefined)?.[key], values);

const asWanted = (value: unknown): FieldValue =>
  Array.isArray(value) ? value.map(String) : typeof value === 'string' ? value : (asText(value) ?? '');

/** One item at a time, so that those that stay are not written again. */
function withList(start: string, syntax: Syntax, path: KeyPath, before: string[], wanted: string[]): string {
  const have = [...before];
  let text = start;
  for (let index = 0; index < Math.max(have.length, wanted.length);) {
    const now = have[index];
    const next = wanted[index];
    const items = syntax.locate(text, path).items;
    if (!items) break;
    const span = items.spans[index] ?? items.spans.at(-1) ?? [0, 0];
    const written = syntax.writeText(next ?? '', text.slice(...span), items.hasCommas);
    if (next === undefined || (now !== next && have.includes(next, index))) {
      text = removeItem(text, items, index);
      have.splice(index, 1);
      continue;
    }
    if (now === undefined || (now !== next && wanted.includes(now, index))) {
      text = insertItem(text, items, index, written);
      have.splice(index, 0, next);
    } else if (now !== next) text = applyEdits(text, [[...span, written]]);
    index++;
  }
  return text;
}

function withValue(
  text: string,
  syntax: Syntax,
  path: KeyPath,
  old: unknown,
  value: FieldValue | undefined,
): string {
  const { table, index, value: span, items } = syntax.locate(text, path);
  if (value === undefined) return table && index >= 0 ? removeItem(text, table, index) : text;
  if (Array.isArray(value) && Array.isArray(old) && items?.spans.length)
    return withList(text, syntax, path, old.map(String), value);
  const written = Array.isArray(value)
    ? `[${value.map((item) => syntax.writeText(item, '', true)).join(', ')}]`
    : typeof value === 'boolean'
      ? String(value)
      : syntax.writeText(value, span ? text.slice(...span) : '', table?.hasCommas ?? true);
  if (!span)
    return table
      ? insertItem(text, table, table.spans.length, syntax.writeEntry(String(path.at(-1)), written))
      : text;
  // An empty value has no room around it.
  const before = text[span[0] - 1] === ':' && span[0] === span[1] ? ' ' : '';
  const after = text[span[0]] === '#' && span[0] === span[1] ? ' ' : '';
  return applyEdits(text, [[...span, before + written + after]]);
}

function without(values: Record<string, unknown>, path: KeyPath): unknown {
  const copy = structuredClone(values);
  const parent = valueAtPath(copy, path.slice(0, -1));
  if (typeof parent === 'object' && parent) Reflect.deleteProperty(parent, path.at(-1) ?? '');
  return copy;
}

/**
 * A post's text with one key of its front matter set, added or, with no value, removed. All else stays as it was typed.
 * The result is read again, and refused unless just that value differs.
 */
export async function setKey(
  post: string,
  file: string,
  path: KeyPath,
  value: FieldValue | undefined,
): Promise<string> {
  const before = await readFrontMatter(post, file, []);
  const old = valueAtPath(before.asTyped, path);
  const wanted = typeof value === 'boolean' ? String(value) : value;
  const holds = (found: unknown): boolean =>
    wanted === undefined
      ? found === undefined
      : wanted.length === 0
        ? asWanted(found).toString() === ''
        : isDeepStrictEqual(asWanted(found), wanted);
  if (holds(old)) return post;

  const text = before.present ? post : `---\n---\n\n${post}`;
  const block = findFrontMatter(text, file) as FrontMatterBlock;
  const start = text.split('\n', block.line - 1).reduce((sum, line) => sum + line.length + 1, 0);
  try {
    const edited = withValue(block.text, SYNTAXES[block.language], path, old, value);
    const result = applyEdits(text, [[start, start + block.text.length, edited]]);
    const after = await readFrontMatter(result, file, []);
    if (
      holds(valueAtPath(after.asTyped, path)) &&
      isDeepStrictEqual(without(after.asTyped, path), without(before.asTyped, path)) &&
      result.slice(after.bodyOffset) === text.slice(block.bodyOffset)
    )
      return result;
  } catch {
    // A parser's complaint means the same as a wrong result.
  }
  return fail(
    { file, line: before.lines[String(path[0])] },
    `"${path.join('.')}" can't be changed here without changing something else.`,
    "Change it in the front matter's text.",
  );
}
