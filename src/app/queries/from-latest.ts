import { isSticky, LATEST_COUNT } from '../../model/latest';
import type { PostSummary } from '../../model/post';
import { PostQuery } from '../../model/query';
import { runSteps, type Step } from './recorded-query';

const sliceEnd = ([method, start, end]: Step): number =>
  method === 'slice' && Number(start) >= 0 && Number(end) >= 0 ? Number(end) : Infinity;

/** Whether a step, run on the start of a list, returns the start of what it would return for the whole list. */
const keepsOrder = ([method, key, direction]: Step): boolean =>
  method === 'where' ||
  method === 'unlinked' ||
  (method === 'sort' && key === 'date' && direction === 'desc');

/** The index of the step that takes only a few posts, if all steps before it keep the order. Otherwise -1. */
export function indexOfTake(steps: Step[]): number {
  const index = steps.findIndex((step) => !keepsOrder(step));
  const step = steps[index];
  return step && sliceEnd(step) <= LATEST_COUNT ? index : -1;
}

/** Whether a query returns the same for the latest posts as it would for all posts. */
export function canAnswerFromLatest(latest: PostSummary[], steps: Step[], linked: string[]): boolean {
  if (latest.filter((post) => !isSticky(post)).length < LATEST_COUNT) return true;
  const index = indexOfTake(steps);
  const take = steps[index];
  if (!take) return false;
  const before = steps.slice(0, index);
  const results = runSteps(new PostQuery(latest, linked), [...before, ['all']]) as PostSummary[];
  // Sorted by date, an old sticky post may belong behind posts that are not among the latest.
  const certainCount = before.some(([method]) => method === 'sort')
    ? results.findLastIndex((post) => !isSticky(post)) + 1
    : results.length;
  return certainCount >= sliceEnd(take);
}
