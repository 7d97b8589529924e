import { LIMITS } from '../problems/limits.js';
import { fail, type Place } from '../problems/problem.js';
import { withoutFences } from './fences.js';
import { runWithTimeout, TimeoutError } from './timeout.js';

/** A text shorter than this can't pass any of the limits. */
const SURELY_SMALL = 2 * LIMITS.footnotes;

const COUNTED: [what: string, pattern: RegExp, limit: number][] = [
  ['characters of markup', /[*_~`[<&|\\]/g, LIMITS.markupCharacters],
  ['footnote marks', /\[\^/g, LIMITS.footnotes],
  ['dollar signs', /\$/g, LIMITS.dollars],
  ['lines of ":::"', /:::(?<=^[ >]{0,20}:::)/gm, LIMITS.blockLines],
];

function exceeds(text: string, pattern: RegExp, limit: number): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  for (pattern.lastIndex = 0; count <= limit && pattern.test(text);) count++;
  return count > limit;
}

/** Refuses a post before an engine spends seconds and gigabytes on it. */
export function refuseTooMuchMarkup(markdown: string, place: Place): void {
  if (markdown.length < SURELY_SMALL) return;
  const refuse = (what: string, limit: number): never =>
    fail(place, `The post has more than ${limit.toLocaleString('en')} ${what}.`, 'Split it.');
  if (exceeds(markdown, /\n/g, LIMITS.lines)) refuse('lines', LIMITS.lines);
  const passed = COUNTED.filter(([, pattern, limit]) => exceeds(markdown, pattern, limit));
  if (passed.length === 0) return;
  const prose = withoutFences(markdown.split('\n')).join('\n');
  for (const [what, pattern, limit] of passed) if (exceeds(prose, pattern, limit)) refuse(what, limit);
}

/** Refuses the post if the work takes longer than this. */
export function runWithTimeLimit<T>(
  work: () => T,
  milliseconds: number,
  what: string,
  place: Place,
  mend: string,
): T {
  try {
    return runWithTimeout(work, milliseconds);
  } catch (cause) {
    if (!(cause instanceof TimeoutError)) throw cause;
    return fail(
      place,
      `This post stalled ${what}, which was stopped after ${milliseconds / 1000} seconds.`,
      mend,
    );
  }
}
