import type { PostSummary } from './post.js';

export type Operator = '=' | '!=' | '<' | '<=' | '>' | '>=' | 'in' | 'intersects' | 'like';

export interface Group<T> {
  key: string;
  posts: T[];
}

export interface Page<T> {
  page: number;
  pages: number;
  posts: T[];
}

const ISO_DATE = /^\d{4}-\d\d-\d\d(?:T|$)/;
const DAY_LENGTH = 'YYYY-MM-DD'.length;

const collators = new Map<string, Intl.Collator>();

/** The value at a dotted key such as `meta.series.name`. */
export function valueAt(data: unknown, key: string): unknown {
  return key
    .split('.')
    .reduce(
      (value, segment) =>
        typeof value === 'object' && value !== null && Object.hasOwn(value, segment)
          ? (value as Record<string, unknown>)[segment]
          : undefined,
      data,
    );
}

const toText = (value: unknown): string => (value instanceof Date ? value.toISOString() : String(value));

/** Orders numbers by size, dates by time, and text as a dictionary does, with "2" before "10". */
export function compareValues(a: unknown, b: unknown, language = 'en'): number {
  const first = toText(a);
  const second = toText(b);
  if (ISO_DATE.test(first) && ISO_DATE.test(second)) {
    // When one side has no time, the other counts as the day that its author wrote, whatever its time zone.
    const byDay = first.length === DAY_LENGTH || second.length === DAY_LENGTH;
    return byDay
      ? Date.parse(first.slice(0, DAY_LENGTH)) - Date.parse(second.slice(0, DAY_LENGTH))
      : Date.parse(first) - Date.parse(second);
  }
  if (first !== '' && second !== '' && !Number.isNaN(Number(first) - Number(second)))
    return Number(first) - Number(second);
  const collator =
    collators.get(language) ?? new Intl.Collator([language, 'en'], { numeric: true, sensitivity: 'accent' });
  collators.set(language, collator);
  return collator.compare(first, second);
}

/** `%` stands for any text; a pattern without one may match anywhere. */
function isLike(text: string, pattern: string): boolean {
  const [first = '', ...rest] = (pattern.includes('%') ? pattern : `%${pattern}%`).toLowerCase().split('%');
  const lower = text.toLowerCase();
  const last = rest.pop() ?? '';
  let position = lower.startsWith(first) ? first.length : Infinity;
  for (const piece of rest)
    position = lower.includes(piece, position) ? lower.indexOf(piece, position) + piece.length : Infinity;
  return lower.endsWith(last) && position <= lower.length - last.length;
}

const toItems = (value: unknown): unknown[] =>
  [value].flat().filter((item) => item !== undefined && item !== null);
const getField = (post: unknown, key: string): unknown => valueAt(post, key) ?? valueAt(post, `meta.${key}`);

function matches(value: unknown, operator: Operator, operand: unknown): boolean {
  if (operator === '!=') return !matches(value, '=', operand);
  if (operand === undefined || operand === null) return operator === '=' && toItems(value).length === 0;
  return toItems(value).some((item) => {
    if (operator === 'like') return isLike(String(item), operand as string);
    if (operator === 'in' || operator === 'intersects')
      return toItems(operand).some((candidate) => compareValues(item, candidate) === 0);
    const order = compareValues(item, operand);
    if (order === 0) return operator.includes('=');
    return operator.includes(order < 0 ? '<' : '>');
  });
}

/** A chain of filters over posts. Each step returns a new query. A key that a post lacks is looked up in its `meta`. */
export class PostQuery<T extends PostSummary = PostSummary> {
  /** @param linked the URL of the current page, and those that it links to. */
  constructor(
    private readonly posts: readonly T[],
    private readonly linked: readonly string[] = [],
  ) {}

  /** Where the key holds a list, one of its items has to match. Letter case is ignored. */
  where(key: string, value: unknown): PostQuery<T>;
  where(key: string, operator: Operator, value: unknown): PostQuery<T>;
  where(key: string, ...test: [unknown] | [Operator, unknown]): PostQuery<T> {
    const [operator, value] = test.length === 1 ? (['=', test[0]] as const) : test;
    return this.with(this.posts.filter((post) => matches(getField(post, key), operator, value)));
  }

  /** Posts that lack the key come last. */
  sort(key: string, direction: 'asc' | 'desc' = 'asc'): PostQuery<T> {
    const hasKey = (post: T): boolean => toItems(getField(post, key)).length > 0;
    const sign = direction === 'asc' ? 1 : -1;
    const sorted = this.posts
      .filter(hasKey)
      .sort((a, b) => sign * compareValues(getField(a, key), getField(b, key)));
    return this.with([...sorted, ...this.posts.filter((post) => !hasKey(post))]);
  }

  take(count: number): PostQuery<T> {
    return this.slice(0, count);
  }

  slice(start: number, end?: number): PostQuery<T> {
    return this.with(this.posts.slice(start, end));
  }

  /** Leaves out the current page and the posts that its text links to. */
  unlinked(): PostQuery<T> {
    return this.with(this.posts.filter(({ url }) => !this.linked.includes(url)));
  }

  /** If the key holds a list, a post is in the group of each item. With `by`, the key must hold a date. */
  groupBy(key: string, by?: 'year' | 'month'): Group<T>[] {
    const groups = new Map<string, Group<T>>();
    for (const post of this.posts) {
      for (const item of toItems(getField(post, key))) {
        // The year is a date's first 4 characters, and the month its first 7.
        const name = String(item).slice(0, by && (by === 'year' ? 4 : 7));
        const group = groups.get(name.toLowerCase()) ?? { key: name, posts: [] };
        groups.set(name.toLowerCase(), group);
        if (group.posts.at(-1) !== post) group.posts.push(post);
      }
    }
    return [...groups.values()];
  }

  /** @param page counts from 1. */
  paginate(perPage: number, page = 1): Page<T> {
    return {
      page,
      pages: Math.max(1, Math.ceil(this.posts.length / perPage)),
      posts: this.posts.slice((page - 1) * perPage, page * perPage),
    };
  }

  all(): T[] {
    return [...this.posts];
  }

  private with(posts: T[]): PostQuery<T> {
    return new PostQuery(posts, this.linked);
  }
}
