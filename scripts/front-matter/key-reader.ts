import { isRecord } from '../config/is-record.js';
import { error, type Place, type Problem, quote } from '../problems/problem.js';
import { indexBy } from '../index-by.js';
import type { ParsedValues } from './parsed-values.js';

export interface Field<T> {
  key: string;
  value: T;
  line: number;
}

const spellings = new Map<string, string>();

export function normalizeKey(key: string): string {
  let name = spellings.get(key);
  if (name === undefined) spellings.set(key, (name = key.toLowerCase().replace(/[-_ ]/g, '')));
  return name;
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

/** Items of a list, or of one text with commas in it. */
export function asList(value: unknown): string[] {
  const items: unknown[] = Array.isArray(value)
    ? value.flat(8)
    : (asText(value)?.split(/[,，、](?! *[JS]r\.)|(?<=^#.{0,1000}) +(?=#)/) ?? []);
  return items.flatMap((item) => asText(isRecord(item) ? item.name : item) ?? []);
}

/** Reads front matter keys in any letter case and under any of their names, and knows which are left. */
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

  /** The keys of these names, in the order of the names. They stay among the author's own. */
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

  /** The first of these keys that holds text. The others stay among the author's own. */
  takeText(...names: string[]): Field<string> | undefined {
    for (const field of this.peek(...names)) {
      const value = asText(field.value);
      if (value !== undefined) return this.take({ ...field, value });
    }
    return undefined;
  }

  /** The values of all of these keys. One that is neither yes nor no is an error. */
  takeFlags(...names: string[]): boolean[] {
    return this.takeAll(...names).flatMap((field) => {
      const flag = asFlag(field.value);
      if (flag === undefined) this.reportInvalid(field, 'true or false');
      return flag ?? [];
    });
  }

  /** For flags that keep nothing private: a priority such as `sticky: 100` is yes, and an empty one no. */
  takeLenientFlag(...names: string[]): boolean {
    const isPlain = ({ value }: Field<unknown>): boolean =>
      value === null || /^\d+$/.test(asText(value) ?? '');
    const fields = this.peek(...names);
    return fields.every(isPlain)
      ? this.takeAll(...names).some(({ value }) => Number(value) > 0)
      : this.takeFlags(...names).includes(true);
  }

  reportInvalid(field: Field<unknown>, wanted: string): void {
    const shown = field.value === null ? 'empty' : quote(asText(field.value) ?? JSON.stringify(field.value));
    this.problems.push(error(this.placeOf(field), `"${field.key}" can't be ${shown}.`, `Make it ${wanted}.`));
  }

  placeOf(field: Field<unknown>): Place {
    return { file: this.file, line: field.line };
  }

  remainingValues(): Record<string, unknown> {
    return Object.fromEntries(Object.entries(this.front.values).filter(([key]) => !this.taken.has(key)));
  }
}
