import { LIMITS } from '../problems/limits.js';
import { fail, type Place } from '../problems/problem.js';
import { withoutFences } from './fences.js';
import { runWithTimeout, TimeoutError } from './timeout.js';

interface MarkupLimit {
  /** What a message calls the things that are counted. */
  name: string;
  pattern: RegExp;
  max: number;
}

/** A text shorter than this can't exceed any of the limits. */
const MIN_CHECKED_LENGTH = 2 * LIMITS.footnotes;

const LINE_LIMIT: MarkupLimit = { name: 'lines', pattern: /\n/g, max: LIMITS.lines };
/** These don't apply to fenced code. */
const PROSE_LIMITS: MarkupLimit[] = [
  { name: 'characters of markup', pattern: /[*_~`[<&|\\]/g, max: LIMITS.markupCharacters },
  { name: 'footnote marks', pattern: /\[\^/g, max: LIMITS.footnotes },
  { name: 'dollar signs', pattern: /\$/g, max: LIMITS.dollars },
  { name: 'lines of ":::"', pattern: /:::(?<=^[ >]{0,20}:::)/gm, max: LIMITS.blockLines },
];

function exceeds(text: string, { pattern, max }: MarkupLimit): boolean {
  if (text.length <= max) return false;
  let count = 0;
  pattern.lastIndex = 0;
  while (count <= max && pattern.test(text)) count++;
  return count > max;
}

function refuse({ name, max }: MarkupLimit, place: Place): never {
  return fail(place, `The post has more than ${max.toLocaleString('en')} ${name}.`, 'Split it.');
}

/** Refuses a post before the parser spends seconds and gigabytes on it. */
export function refuseTooMuchMarkup(markdown: string, place: Place): void {
  if (markdown.length < MIN_CHECKED_LENGTH) return;
  if (exceeds(markdown, LINE_LIMIT)) refuse(LINE_LIMIT, place);
  // Taking the code out is slow, so it is done only if the whole text exceeds a limit.
  const suspects = PROSE_LIMITS.filter((limit) => exceeds(markdown, limit));
  if (suspects.length === 0) return;
  const prose = withoutFences(markdown.split('\n')).join('\n');
  const exceeded = suspects.find((limit) => exceeds(prose, limit));
  if (exceeded) refuse(exceeded, place);
}

/**
 * Refuses the post if `run` takes too long.
 * @param toolName says what stalled, such as "the highlighter".
 */
export function runWithTimeLimit<T>(
  run: () => T,
  milliseconds: number,
  toolName: string,
  place: Place,
  mend: string,
): T {
  try {
    return runWithTimeout(run, milliseconds);
  } catch (cause) {
    if (!(cause instanceof TimeoutError)) throw cause;
    const message = `This post stalled ${toolName}, which was stopped after ${milliseconds / 1000} seconds.`;
    return fail(place, message, mend);
  }
}
