export type Span = [start: number, end: number];
/** The keys and list indexes that lead from the top of the front matter to one value. */
export type KeyPath = (string | number)[];

/** The positions of a list's items, or of a table's keys with their values. */
export interface Sequence {
  spans: Span[];
  /** True if the items are separated by commas, as in `[a, b]`. */
  hasCommas: boolean;
}

export interface KeyLocation {
  /** The table that holds the key, or that it would be added to. */
  table?: Sequence;
  /** The index of the key's entry in `table.spans`, or -1 if the key is absent. */
  index: number;
  value?: Span;
  /** The value's items, if it is a list. */
  items?: Sequence;
}

/** What differs between YAML, TOML and JSON. */
export interface Syntax {
  locate(text: string, path: KeyPath): KeyLocation;
  /** Writes a string in the style of `oldSource`, the source text of the value that it replaces or of a neighbour. */
  writeText(value: string, oldSource: string, hasCommas: boolean): string;
  writeEntry(key: string, source: string): string;
}

const DAY = String.raw`\d{4}-\d\d-\d\d`;
const TIME = String.raw`\d\d:\d\d:\d\d(?:\.\d+)?`;
const ZONE = String.raw`(?:Z|[+-]\d\d:\d\d)`;
const ISO_DATE = new RegExp(`^${DAY}(?:[T ]${TIME}${ZONE}?)?$`);
/** Matches the start of a quoted string that is not empty. */
const QUOTED_TEXT = /^["'](?!["']$)/;
export const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?$/;

/** True for a date or a number that replaces a value without quotes, and so gets none either. */
export function staysUnquoted(value: string, oldSource: string): boolean {
  if (ISO_DATE.test(value)) return !QUOTED_TEXT.test(oldSource);
  return NUMBER.test(value) && NUMBER.test(oldSource);
}
