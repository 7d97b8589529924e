import type { Operator } from '../../../src/model/query.js';
import { fail, quote } from '../../problems/problem.js';
import { element } from '../html/tree.js';
import type { BlockRenderer } from './block-renderer.js';

export const QUERY_TAG = 'pf-query';

export type QueryStep =
  | { step: 'where'; key: string; operator: Operator; value: string | string[] }
  | { step: 'sort'; key: string; direction: 'asc' | 'desc' }
  | { step: 'slice'; start: number; end?: number }
  | { step: 'group'; key: string; by?: 'year' | 'month' }
  | { step: 'unlinked' | 'upcoming' | 'cards' };

const WHERE = /^where +(\S+) +(=|!=|<=?|>=?|in|intersects|like) +(.+)$/;
const SORT = /^sort +\S+(?: +(?:asc|desc))?$/;
const TAKE = /^take +\d+$/;
const SLICE = /^slice +\d+(?: +\d+)?$/;
const GROUP = /^group +\S+(?: +(?:year|month))?$/;

function unquote(value: string): string {
  return value.trim().replace(/^(["'])(.*)\1$/, '$2');
}

function parseWhere(text: string): QueryStep | undefined {
  const [, key = '', operator, written = ''] = WHERE.exec(text) ?? [];
  if (!operator) return undefined;
  const takesList = operator === 'in' || operator === 'intersects';
  const value = takesList ? written.split(',').map(unquote) : unquote(written);
  return { step: 'where', key, operator: operator as Operator, value };
}

function parseStep(text: string): QueryStep | undefined {
  if (text === 'unlinked' || text === 'upcoming' || text === 'cards') return { step: text };
  const [, first = '', second] = text.split(/ +/);
  if (SORT.test(text)) return { step: 'sort', key: first, direction: second === 'desc' ? 'desc' : 'asc' };
  if (TAKE.test(text)) return { step: 'slice', start: 0, end: Number(first) };
  if (SLICE.test(text))
    return { step: 'slice', start: Number(first), end: second ? Number(second) : undefined };
  if (GROUP.test(text)) return { step: 'group', key: first, by: second as 'year' | 'month' | undefined };
  return parseWhere(text);
}

/** Each line is one step of a query. The list itself is made when the posts are linked. */
export const postsBlock: BlockRenderer = ({ argument, text, line }, { file, styles }) => {
  const steps: QueryStep[] = [];
  for (const [index, written] of [argument, ...text.split('\n')].entries()) {
    const stepText = written.replace(/^[\s>]+/, '').trim();
    if (stepText === '') continue;
    const step = parseStep(stepText);
    if (!step) {
      fail(
        { file, line: line + index },
        `${quote(stepText)} is no step of a query.`,
        'Write it like "where tags = angular", "sort date desc", "take 5", "group date year", "unlinked", "upcoming" or "cards".',
      );
    }
    steps.push(step);
  }
  if (steps.some(({ step }) => step === 'cards')) styles.add('post-cards');
  return element(QUERY_TAG, { steps: JSON.stringify(steps), line: String(line) });
};
