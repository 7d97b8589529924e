import { isSticky, LATEST_COUNT } from '../../model/latest';
import type { PostSummary } from '../../model/post';
import { PostQuery } from '../../model/query';
import { runSteps, type Step } from './recorded-query';

const endOf = ([method, start, end]: Step): number =>
  method === 'slice' && Number(start) >= 0 && Number(end) >= 0 ? Number(end) : Infinity;

/** On the start of a list, these give the start of what they give on the whole. */
const keepsOrder = ([method, key, direction]: Step): boolean =>
  method === 'where' ||
  method === 'unlinked' ||
  (method === 'sort' && key === 'date' && direction === 'desc');

/** The place of the step that takes a few posts, if all before it keep their order; else -1. */
export function indexOfTake(steps: Step[]): number {
  const place = steps.findIndex((step) => !keepsOrder(step));
  const step = steps[place];
  return step && endOf(step) <= LATEST_COUNT ? place : -1;
}

/** Whether the latest posts give the answer that all would. */
export function canAnswerFromLatest(latest: PostSummary[], steps: Step[], linked: string[]): boolean {
  if (latest.filter((post) => !isSticky(post)).length < LATEST_COUNT) return true;
  const place = indexOfTake(steps);
  const take = steps[place];
  if (!take) return false;
  const before = steps.slice(0, place);
  const found = runSteps(new PostQuery(latest, linked), [...before, ['all']]) as PostSummary[];
  // By date, an old sticky post may stand behind others that are not among the latest.
  const sure = before.some(([method]) => method === 'sort')
    ? found.findLastIndex((post) => !isSticky(post)) + 1
    : found.length;
  return sure >= endOf(take);
}
