import { runWithTimeLimit } from '../markdown/limits.js';
import { LIMITS } from '../problems/limits.js';
import { ProblemError } from '../problems/problem.js';

/** The most characters or items that a template may make as one value, beyond what the source itself has. */
export const MAX_SIZE = 2_000_000;
/** All the values of one page together may be this many times as large, which caps the memory that is used. */
const TOTAL_FACTOR = 10;
const MAX_STEPS = 1_000_000;
/** The fixed cost of an include or an embed, in characters, since even an empty file takes time. */
const INCLUDE_COST = 1000;
/** A long page gets more time, and at this pace the slowest machine has enough. */
const CHARACTERS_PER_MILLISECOND = 50;

/** Thrown when a small input asks for far more time or memory than any real page needs. */
export class LimitError extends Error {
  /** The template that was running, where that is not the page itself. */
  template?: string;
}

/** Runs a template, and adds the template's file to any `LimitError` that it throws. */
export function inTemplate<T>(file: string | undefined, run: () => T): T {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof LimitError) cause.template ??= file;
    throw cause;
  }
}

const formatCount = (count: number): string => count.toLocaleString('en');

export function checkSize(size: number, limit = MAX_SIZE): void {
  if (size > limit) throw new LimitError(`it expands to more than ${formatCount(limit)} characters or items`);
}

/** Gives the values within a value, or undefined for a value that is not looked into. */
type GetChildren = (value: unknown) => unknown[] | undefined;

/** A record is printed as a word, so only lists and text count where a value is printed or compared. */
export const listItems: GetChildren = (value) => (Array.isArray(value) ? value : undefined);

export const nestedValues: GetChildren = (value) => {
  if (typeof value !== 'object' || value === null) return undefined;
  return listItems(value) ?? Object.entries(value as Record<string, unknown>).flat();
};

/**
 * Measures a value as if it were written out. A child that occurs twice counts twice, which is how aliases and
 * lists of lists grow. It throws as soon as the limit is passed, so it also ends for a value that contains itself.
 */
export function measureSize(value: unknown, getChildren: GetChildren, limit = MAX_SIZE): number {
  const pending: unknown[][] = [[value]];
  let size = 0;
  while (pending.length > 0) {
    for (const item of pending.pop() ?? []) {
      const children = getChildren(item);
      if (children) pending.push(children);
      size += typeof item === 'string' ? item.length : (children?.length ?? 0);
      checkSize(size, limit);
    }
  }
  return size;
}

/** Refuses data that its aliases make far larger than its text. */
export function checkDataSize(value: unknown, text: string): void {
  measureSize(value, nestedValues, MAX_SIZE + 2 * text.length);
}

/** Stops work that no counter can stop, such as a regular expression that never ends. */
export function withinTimeLimit<T>(run: () => T, textLength: number): T {
  const milliseconds = LIMITS.stallMilliseconds + Math.floor(textLength / CHARACTERS_PER_MILLISECOND);
  // The task's own error is remembered so that it is not mistaken for the time limit's error.
  let ownError: unknown;
  const runAndRememberError = (): T => {
    try {
      return run();
    } catch (cause) {
      ownError = cause;
      throw cause;
    }
  };
  try {
    return runWithTimeLimit(runAndRememberError, milliseconds, 'the import', {}, '');
  } catch (cause) {
    if (cause === ownError || !(cause instanceof ProblemError)) throw cause;
    throw new LimitError(`it was stopped after ${Math.round(milliseconds / 1000)} seconds`);
  }
}

/** What the templates, includes and embeds of one page may use together. */
export class Budget {
  /** The largest size of one value, and of the page that is made. */
  readonly maxSize: number;
  private used = 0;
  private steps = 0;
  private failure?: LimitError;

  constructor(textLength = 0) {
    // Escaping can make each character of the page's own text several.
    this.maxSize = MAX_SIZE + 6 * textLength;
  }

  /** Counts the tags that are run and the iterations of loops. */
  step(count = 1): void {
    this.steps += count;
    this.guard(() => {
      if (this.steps > MAX_STEPS) throw new LimitError(`it takes more than ${formatCount(MAX_STEPS)} steps`);
    });
  }

  /** Counts the characters or items of a value that is made. */
  use(size: number): void {
    if (size > 0) this.used += size;
    this.guard(() => {
      checkSize(size, this.maxSize);
      checkSize(this.used, this.maxSize * TOTAL_FACTOR);
    });
  }

  include(text: string): void {
    this.use(text.length + INCLUDE_COST);
  }

  /** Checks a value without counting it. */
  check(value: unknown): void {
    this.guard(() => measureSize(value, listItems, this.maxSize));
  }

  /** Once a limit is passed, every later call fails too, since engines wrap errors and converters catch them. */
  throwIfExceeded(): void {
    if (this.failure) throw this.failure;
  }

  private guard(check: () => unknown): void {
    try {
      check();
    } catch (cause) {
      this.failure ??= cause as LimitError;
    }
    this.throwIfExceeded();
  }
}
