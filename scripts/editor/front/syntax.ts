export type Span = [start: number, end: number];
/** From the top of the front matter to one value. */
export type KeyPath = (string | number)[];

/** A list's items, or a table's keys with their values. */
export interface Sequence {
  spans: Span[];
  /** Commas part them. */
  hasCommas: boolean;
}

export interface KeyLocation {
  /** What holds the key, or would. */
  table?: Sequence;
  /** Which of the table's spans is the key's; -1 if it has none. */
  index: number;
  value?: Span;
  /** If the value is a list. */
  items?: Sequence;
}

/** What differs between YAML, TOML and JSON. */
export interface Syntax {
  locate(text: string, path: KeyPath): KeyLocation;
  /** @param old how the value before it, or one beside it, was written. */
  writeText(value: string, old: string, hasCommas: boolean): string;
  writeEntry(key: string, written: string): string;
}

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?)?$/;
export const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** A date or number that had no quotes gets none. */
export function staysUnquoted(value: string, old: string): boolean {
  return ISO_DATE.test(value) ? !/^["'](?!["']$)/.test(old) : NUMBER.test(value) && NUMBER.test(old);
}
