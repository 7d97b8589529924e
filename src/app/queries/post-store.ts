import { isPlatformServer } from '@angular/common';
import {
  inject,
  Injectable,
  makeStateKey,
  PendingTasks,
  PLATFORM_ID,
  signal,
  TransferState,
  untracked,
} from '@angular/core';
import { LATEST_FILE } from '../../model/latest';
import type { PostSummary } from '../../model/post';
import { PostQuery } from '../../model/query';
import { ContentReader } from '../content/content-reader';
import { canAnswerFromLatest, indexOfTake } from './from-latest';
import { runSteps, type Step } from './recorded-query';

export const ALL_POSTS_FILE = 'content/posts.json';

/** The results of the queries that ran on the server, by their steps. A post in a result is its index in `posts`. */
interface RecordedAnswers {
  posts: PostSummary[];
  answers: Record<string, unknown>;
}

const ANSWERS_STATE = makeStateKey<RecordedAnswers>('postfold-queries');

/** Maps each post in a query's result, which is a list, a list of groups or a page. */
function mapPosts(answer: unknown, change: (post: unknown) => unknown, [method]: Step): unknown {
  const mapGroup = (group: unknown): unknown => ({
    ...(group as object),
    posts: (group as { posts: unknown[] }).posts.map(change),
  });
  return method === 'paginate'
    ? mapGroup(answer)
    : (answer as unknown[]).map(method === 'all' ? change : mapGroup);
}

/**
 * Answers queries from the smallest source that is enough: the page's recorded results, the latest posts, or all
 * posts.
 */
@Injectable({ providedIn: 'root' })
export class PostStore {
  private readonly reader = inject(ContentReader);
  private readonly tasks = inject(PendingTasks);
  private readonly state = inject(TransferState);
  private readonly isServer = isPlatformServer(inject(PLATFORM_ID));
  /** The lists that have been requested. */
  private readonly paths = new Set<string>();
  private readonly saved = this.state.get(ANSWERS_STATE, { posts: [], answers: {} });

  /** The lists that have been fetched, by path. */
  readonly lists = signal<Record<string, PostSummary[] | undefined>>({});

  constructor() {
    if (this.isServer) {
      this.state.set(ANSWERS_STATE, this.saved);
      this.fetch(ALL_POSTS_FILE);
    } else
      addEventListener('postfold-saved', () => {
        this.paths.clear();
        this.fetch(ALL_POSTS_FILE);
      });
  }

  /** Until the posts have been fetched, this returns what the query gives for an empty list. */
  answer(steps: Step[], linked: string[]): unknown {
    const key = JSON.stringify([steps, steps.some(([method]) => method === 'unlinked') ? linked : []]);
    const lastStep = steps.at(-1) ?? ['all'];
    const run = (posts: PostSummary[]): unknown => runSteps(new PostQuery(posts, linked), steps);
    const { [ALL_POSTS_FILE]: all, [LATEST_FILE]: latest } = this.lists();
    const { posts, answers } = this.saved;
    if (all) {
      const answer = run(all);
      const record = (post: unknown): number => {
        if (!posts.includes(post as PostSummary)) posts.push(post as PostSummary);
        return posts.indexOf(post as PostSummary);
      };
      if (this.isServer) answers[key] = mapPosts(answer, record, lastStep);
      return answer;
    }
    if (key in answers) return mapPosts(answers[key], (index) => posts[index as number], lastStep);
    if (latest?.length && canAnswerFromLatest(latest, steps, linked)) return run(latest);
    if (!this.isServer)
      this.fetch(latest === undefined && indexOfTake(steps) >= 0 ? LATEST_FILE : ALL_POSTS_FILE);
    return run([]);
  }

  private fetch(path: string): void {
    if (this.paths.has(path)) return;
    this.paths.add(path);
    untracked(() => {
      this.tasks.run(async () => {
        const posts = (await this.reader.read<PostSummary[]>(path)) ?? [];
        this.lists.update((lists) => ({ ...lists, [path]: posts }));
      });
    });
  }
}
