import { isRecord } from '../config/is-record.js';
import { error, type Place, type Problem, quote } from '../problems/problem.js';
import { indexBy } from '../index-by.js';
import type { ParsedValues } from './parsed-values.js';

export interface Field<T> {
  key: string;
  value: T;
  line: number;
}

const normalizedKeys = new Map<string, string>();

/** Drops letter case and separators, so that `pub_date` and `pubDate` are the same key. */
export function normalizeKey(key: string): string {
  let normalized = normalizedKeys.get(key);
  if (normalized === undefined) {
    normalized = key.toLowerCase().replace(/[-_ ]/g, '');
    normalizedKeys.set(key, normalized);
  }
  return normalized;
}

export function asText(value: unknown): string | undefined {
  if (typeof value !== 'string' && typeof value !== 'number' && typeof value !== 'boolean') return undefined;
  return String(value).trim() || undefined;
}

export function asFlag(value: unknown): boolean | undefined {
  const text = asText(value)?.toLowerCase() ?? '';
  if (/^(?:true|yes|y|on|1)$/.test(text)) return true;
  return /^(?:false|no|n|off|0)$/.test(text) ? false : undefined;
}

/** A comma, unless it comes before "Jr." or "Sr.". */
const COMMA = String.raw`[,，、](?! *[JS]r\.)`;
const SPACE_BETWEEN_HASHTAGS = '(?<=^#.{0,1000}) +(?=#)';
const LIST_SEPARATOR = new RegExp(`${COMMA}|${SPACE_BETWEEN_HASHTAGS}`);

/** Returns the items of a list, or of one text with commas in it. */
export function asList(value: unknown): string[] {
  const items: unknown[] = Array.isArray(value)
    ? value.flat(8)
    : (asText(value)?.split(LIST_SEPARATOR) ?? []);
  return items.flatMap((item) => asText(isRecord(item) ? item.name : item) ?? []);
}

/**
 * Reads front matter keys in any spelling. The `take` methods consume a key and the `peek` methods do not. The
 * keys that nothing has consumed are the author's custom keys.
 */
export class KeyReader {
  private readonly keys: Map<string, string[]>;
  private readonly taken = new Set<string>();

  constructor(
    private readonly front: ParsedValues,
    private readonly file: string,
    readonly problems: Problem[],
  ) {
    this.keys = indexBy(Object.keys(front.values), (key) => [normalizeKey(key)]);
  }

  /** Returns the fields that have one of these names, in the order of the names. */
  peek(...names: string[]): Field<unknown>[] {
    const { asTyped, lines } = this.front;
    const fields: Field<unknown>[] = [];
    names.forEach((name) =>
      this.keys
        .get(normalizeKey(name))
        ?.forEach((key) => fields.push({ key, value: asTyped[key], line: lines[key] ?? 1 })),
    );
    return fields;
  }

  peekEveryKey(): Field<unknown>[] {
    return this.peek(...this.keys.keys());
  }

  take<T extends Field<unknown> | undefined>(field: T): T {
    if (field) this.taken.add(field.key);
    return field;
  }

  takeAll(...names: string[]): Field<unknown>[] {
    return this.peek(...names).map((field) => this.take(field));
  }

  /** Takes the first of these keys that holds text, and leaves the others. */
  takeText(...names: string[]): Field<string> | undefined {
    for (const field of this.peek(...names)) {
      const value = asText(field.value);
      if (value !== undefined) return this.take({ ...field, value });
    }
    return undefined;
  }

  /** Takes all of these keys as booleans. A value that is neither yes nor no is reported as an error. */
  takeFlags(...names: string[]): boolean[] {
    return this.takeAll(...names).flatMap((field) => {
      const flag = asFlag(field.value);
      if (flag === undefined) this.reportInvalid(field, 'true or false');
      return flag ?? [];
    });
  }

  /**
   * Takes a flag that also accepts a priority, such as `sticky: 100`, as yes and an empty value as no. It is meant
   * for flags that keep nothing private.
   */
  takeLenientFlag(...names: string[]): boolean {
    const isEmptyOrNumber = ({ value }: Field<unknown>): boolean =>
      value === null || /^\d+$/.test(asText(value) ?? '');
    const fields = this.peek(...names);
    return fields.every(isEmptyOrNumber)
      ? this.takeAll(...names).some(({ value }) => Number(value) > 0)
      : this.takeFlags(...names).includes(true);
  }

  reportInvalid(field: Field<unknown>, expected: string): void {
    const actual = field.value === null ? 'empty' : quote(asText(field.value) ?? JSON.stringify(field.value));
    this.problems.push(
      error(this.placeOf(field), `"${field.key}" can't be ${actual}.`, `Make it ${expected}.`),
    );
  }

  placeOf(field: Field<unknown>): Place {
    return { file: this.file, line: field.line };
  }

  remainingValues(): Record<string, unknown> {
    return Object.fromEntries(Object.entries(this.front.values).filter(([key]) => !this.taken.has(key)));
  }
}
