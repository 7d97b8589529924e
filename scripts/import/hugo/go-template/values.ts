import { asText } from '../../../front-matter/key-reader.js';
import type { Values } from '../../foreign-site.js';
import { listItems } from '../../limits.js';

/** Text that is already HTML. All other text is escaped when it is printed. */
export class SafeHtml {
  constructor(readonly html: string) {}
}

/** An object with fixed fields and methods. An unknown member is an error, whereas a map yields undefined. */
export class GoObject {
  constructor(readonly members: Values) {}
}

export type GoFunction = (...values: unknown[]) => unknown;
export type GoFunctions = Record<string, GoFunction>;

/** The nested values that printing a value would visit, for `measureSize`. */
export const printedChildren = (value: unknown): unknown[] | undefined =>
  value instanceof SafeHtml ? [value.html] : listItems(value);

/** Formats a value as Go prints it. */
export function goText(value: unknown): string {
  if (value instanceof SafeHtml) return value.html;
  if (Array.isArray(value)) return `[${value.map(goText).join(' ')}]`;
  return typeof value === 'string' ? value : (asText(value) ?? '');
}

/** In Go, an empty list or map is false. */
export function isTruthy(value: unknown): boolean {
  if (value instanceof SafeHtml) return value.html !== '';
  return typeof value === 'object' && value !== null ? Object.keys(value).length > 0 : Boolean(value);
}
