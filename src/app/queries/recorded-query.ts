import type { PostSummary } from '../../model/post';
import { type Group, type Operator, type Page, PostQuery } from '../../model/query';

type Method = 'where' | 'sort' | 'slice' | 'unlinked' | 'groupBy' | 'paginate' | 'all';
export type Step = [method: Method, ...parameters: unknown[]];

export function runSteps(query: PostQuery, steps: Step[]): unknown {
  return steps.reduce<unknown>(
    (result, [method, ...parameters]) =>
      (result as Record<Method, (...parameters: unknown[]) => unknown>)[method](...parameters),
    query,
  );
}

/**
 * A query that only records its steps until its posts are asked for. A page can then carry the result, and not all
 * posts.
 */
export class RecordedQuery<T extends PostSummary> extends PostQuery<T> {
  constructor(
    private readonly answer: (steps: Step[]) => unknown,
    private readonly steps: Step[] = [],
  ) {
    super([]);
  }

  override where(key: string, ...test: [unknown] | [Operator, unknown]): PostQuery<T> {
    return this.withStep('where', key, ...test);
  }

  override sort(key: string, direction: 'asc' | 'desc' = 'asc'): PostQuery<T> {
    return this.withStep('sort', key, direction);
  }

  override slice(start: number, end?: number): PostQuery<T> {
    return this.withStep('slice', start, end);
  }

  override unlinked(): PostQuery<T> {
    return this.withStep('unlinked');
  }

  override groupBy(key: string, by?: 'year' | 'month'): Group<T>[] {
    return this.answer([...this.steps, ['groupBy', key, by]]) as Group<T>[];
  }

  override paginate(perPage: number, page = 1): Page<T> {
    return this.answer([...this.steps, ['paginate', perPage, page]]) as Page<T>;
  }

  override all(): T[] {
    return this.answer([...this.steps, ['all']]) as T[];
  }

  private withStep(...step: Step): PostQuery<T> {
    return new RecordedQuery<T>(this.answer, [...this.steps, step]);
  }
}
