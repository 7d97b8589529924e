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

const unquoted = (value: string): string => value.trim().replace(/^(["'])(.*)\1$/, '$2');

function readStep(text: string): QueryStep | undefined {
  const [, key = '', operator, value = ''] =
    /^where +(\S+) +(=|!=|<=?|>=?|in|intersects|like) +(.+)$/.exec(text) ?? [];
  if (operator)
    return {
      step: 'where',
      key,
      operator: operator as Operator,
      value: operator.startsWith('in') ? value.split(',').map(unquoted) : unquoted(value),
    };
  const [word, first = '', second] = text.split(/ +/);
  if (/^sort +\S+(?: +(?:asc|desc))?$/.test(text))
    return { step: 'sort', key: first, direction: second === 'desc' ? 'desc' : 'asc' };
  if (/^take +\d+$/.test(text)) return { step: 'slice', start: 0, end: Number(first) };
  if (/^slice +\d+(?: +\d+)?$/.test(text))
    return { step: 'slice', start: Number(first), end: second ? Number(second) : undefined };
  if (/^group +\S+(?: +(?:year|month))?$/.test(text))
    return { step: 'group', key: first, by: second as 'year' | 'month' | undefined };
  return (word === 'unlinked' || word === 'upcoming' || word === 'cards') && !first
    ? { step: word }
    : undefined;
}

/** One step of a query a line. The list itself is made when the posts are linked. */
export const postsBlock: BlockRenderer = ({ argument, text, line }, { file, styles }) => {
  const steps = [argument, ...text.split('\n')].flatMap((written, index) => {
    const step = written.replace(/^[\s>]+/, '').trim();
    if (step === '') return [];
    return (
      readStep(step) ??
      fail(
        { file, line: line + index },
        `${quote(step)} is no step of a query.`,
        'Write it like "where tags = angular", "sort date desc", "take 5", "group date year", "unlinked", "upcoming" or "cards".',
      )
    );
  });
  if (steps.some(({ step }) => step === 'cards')) styles.add('post-cards');
  return element(QUERY_TAG, { steps: JSON.stringify(steps), line: String(line) });
};
