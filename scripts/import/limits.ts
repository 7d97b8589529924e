import { runWithTimeLimit } from '../markdown/limits.js';
import { LIMITS } from '../problems/limits.js';
import { ProblemError } from '../problems/problem.js';

/** The most characters or items that a template may make as one value, beyond what the source itself has. */
export const MAX_SIZE = 2_000_000;
/** All the values of one page together may be this many times as large. It is the cap on memory. */
const TOTAL_FACTOR = 10;
const MOST_STEPS = 1_000_000;
/** What an include or an embed costs at the least, in characters, since even an empty one takes time. */
const INCLUDE_COST = 1000;
/** A long page gets more time, and at this pace the slowest machine has enough. */
const CHARACTERS_PER_MILLISECOND = 50;

/** A small input has asked for far more time or memory than any real page needs. */
export class LimitError extends Error {
  /** The template that was running, where that is not the page itself. */
  template?: string;
}

/** Runs a template, so that a limit that it passes names its file. */
export function inTemplate<T>(file: string | undefined, run: () => T): T {
  try {
    return run();
  } catch (cause) {
    if (cause instanceof LimitError) cause.template ??= file;
    throw cause;
  }
}

const inDigits = (count: number): string => count.toLocaleString('en');

export function checkSize(size: number, limit = MAX_SIZE): void {
  if (size > limit) throw new LimitError(`it expands to more than ${inDigits(limit)} characters or items`);
}

/** Gives the values within a value. Nothing, if it counts as one. */
type PartsOf = (value: unknown) => unknown[] | undefined;

/** A record is printed as a word, so only lists and text count where a value is printed or compared. */
export const listItems: PartsOf = (value) => (Array.isArray(value) ? value : undefined);

export const nestedValues: PartsOf = (value) =>
  listItems(value) ??
  (typeof value === 'object' && value !== null ? Object.entries(value).flat() : undefined);

/**
 * The size of a value if it were written out. A part that is there twice counts twice, which is how aliases and
 * lists of lists grow. It throws as soon as the limit is passed, so a value that holds itself ends too.
 */
export function measureSize(value: unknown, partsOf: PartsOf, limit = MAX_SIZE): number {
  const waiting: unknown[][] = [[value]];
  let size = 0;
  for (let items = waiting.pop(); items; items = waiting.pop()) {
    for (const item of items) {
      const parts = partsOf(item);
      if (parts) waiting.push(parts);
      size += typeof item === 'string' ? item.length : (parts?.length ?? 0);
      checkSize(size, limit);
    }
  }
  return size;
}

/** Refuses data that its aliases make far larger than its text. */
export function checkDataSize(value: unknown, text: string): void {
  measureSize(value, nestedValues, MAX_SIZE + 2 * text.length);
}

/** Stops what no count can, such as a regular expression that never ends. */
export function withinTimeLimit<T>(work: () => T, textLength: number): T {
  const milliseconds = LIMITS.stallMilliseconds + Math.floor(textLength / CHARACTERS_PER_MILLISECOND);
  let failure: unknown;
  const noted = (): T => {
    try {
      return work();
    } catch (cause) {
      failure = cause;
      throw cause;
    }
  };
  try {
    return runWithTimeLimit(noted, milliseconds, 'the import', {}, '');
  } catch (cause) {
    if (cause === failure || !(cause instanceof ProblemError)) throw cause;
    throw new LimitError(`it was stopped after ${Math.round(milliseconds / 1000)} seconds`);
  }
}

/** What the templates, includes and embeds of one page may use together. */
export class Budget {
  /** Of one value, and of the page that is made. */
  readonly maxSize: number;
  private used = 0;
  private steps = 0;
  private failure?: LimitError;

  constructor(textLength = 0) {
    // Escaping can make each character of the page's own text several.
    this.maxSize = MAX_SIZE + 6 * textLength;
  }

  /** Counts tags that are run, and turns of loops. */
  step(count = 1): void {
    this.steps += count;
    this.guard(() => {
      if (this.steps > MOST_STEPS) throw new LimitError(`it takes more than ${inDigits(MOST_STEPS)} steps`);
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

  /** Engines wrap errors, and converters fall back on them. So once a limit is passed, each later call fails too. */
  throwIfExceeded(): void {
    if (this.failure) throw this.failure;
  }

  private guard(test: () => unknown): void {
    try {
      test();
    } catch (cause) {
      this.failure ??= cause as LimitError;
    }
    this.throwIfExceeded();
  }
}
