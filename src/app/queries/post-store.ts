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

const ALL_FILE = 'content/posts.json';

/** What a server's queries gave, by their steps. A post in an answer is its place in `posts`. */
interface Answers {
  posts: PostSummary[];
  answers: Record<string, unknown>;
}

const ANSWERS_STATE = makeStateKey<Answers>('postfold-queries');

/** Changes each post in an answer, which is a list, a list of groups or a page. */
function mapPosts(answer: unknown, change: (post: unknown) => unknown, [method]: Step): unknown {
  const inner = (holder: unknown): unknown => ({
    ...(holder as object),
    posts: (holder as { posts: unknown[] }).posts.map(change),
  });
  return method === 'paginate' ? inner(answer) : (answer as unknown[]).map(method === 'all' ? change : inner);
}

/** Answers queries from as little as will do: what the page came with, the latest posts, or all. */
@Injectable({ providedIn: 'root' })
export class PostStore {
  private readonly reader = inject(ContentReader);
  private readonly tasks = inject(PendingTasks);
  private readonly state = inject(TransferState);
  private readonly isServer = isPlatformServer(inject(PLATFORM_ID));
  private readonly asked = new Set<string>();
  private readonly given = this.state.get(ANSWERS_STATE, { posts: [], answers: {} });

  /** The lists that have been fetched, by path. */
  readonly lists = signal<Record<string, PostSummary[] | undefined>>({});

  constructor() {
    if (this.isServer) {
      this.state.set(ANSWERS_STATE, this.given);
      this.fetch(ALL_FILE);
    } else
      addEventListener('postfold-saved', () => {
        this.asked.clear();
        this.fetch(ALL_FILE);
      });
  }

  /** @returns what an empty list gives, until the posts are there. */
  answer(steps: Step[], linked: string[]): unknown {
    const key = JSON.stringify([steps, steps.some(([method]) => method === 'unlinked') ? linked : []]);
    const last = steps.at(-1) ?? ['all'];
    const run = (posts: PostSummary[]): unknown => runSteps(new PostQuery(posts, linked), steps);
    const { [ALL_FILE]: all, [LATEST_FILE]: latest } = this.lists();
    const { posts, answers } = this.given;
    if (all) {
      const answer = run(all);
      const placeOf = (post: PostSummary): number => (posts.indexOf(post) + 1 || posts.push(post)) - 1;
      if (this.isServer) answers[key] = mapPosts(answer, (post) => placeOf(post as PostSummary), last);
      return answer;
    }
    if (key in answers) return mapPosts(answers[key], (place) => posts[place as number], last);
    if (latest?.length && canAnswerFromLatest(latest, steps, linked)) return run(latest);
    if (!this.isServer) this.fetch(latest === undefined && indexOfTake(steps) >= 0 ? LATEST_FILE : ALL_FILE);
    return run([]);
  }

  private fetch(path: string): void {
    if (this.asked.has(path)) return;
    this.asked.add(path);
    untracked(() => {
      this.tasks.run(async () => {
        const posts = (await this.reader.read<PostSummary[]>(path)) ?? [];
        this.lists.update((lists) => ({ ...lists, [path]: posts }));
      });
    });
  }
}
