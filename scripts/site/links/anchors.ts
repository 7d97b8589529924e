import type { Task } from '../../engine/step.js';
import { indexBy } from '../../index-by.js';
import { ANCHORS } from '../../markdown/compile-steps.js';
import { type Place, type Problem, quote, warning } from '../../problems/problem.js';
import { closest, didYouMean } from '../../problems/suggest.js';
import type { LinkTarget } from './post-index.js';

const lettersOf = (anchor: string): string => anchor.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '') || anchor;

/** The names that a fragment can have on a post's page, which holds its updates too. */
export class PageAnchors {
  private readonly exact: Set<string>;
  private byLetters?: Map<string, string[]>;

  private constructor(
    private readonly file: string,
    private readonly own: string[],
    ofUpdates: string[][],
  ) {
    this.exact = new Set([
      ...own,
      ...ofUpdates.flatMap((anchors, index) => [`update-${index + 1}`, ...anchors]),
    ]);
  }

  static async of(post: LinkTarget, task: Task): Promise<PageAnchors> {
    const files = [post, ...post.updates].map(({ file }) => file);
    const [own = [], ...ofUpdates] = (await task.getAll(ANCHORS, files)).map(({ value }) => value);
    return new PageAnchors(post.file, own, ofUpdates);
  }

  /** @returns the fragment, mended if it has another tool's letter case or punctuation for just one heading. */
  check(name: string, fragment: string, place: Place, problems: Problem[]): string {
    if (this.exact.has(name)) return fragment;
    this.byLetters ??= indexBy(this.exact, (anchor) => [lettersOf(anchor)]);
    const [alike, rival] = this.byLetters.get(lettersOf(name)) ?? [];
    if (alike !== undefined && rival === undefined) return `#${encodeURIComponent(alike)}`;
    const near = alike ?? closest(name, this.own.slice(0, 500));
    const message = `${this.file === place.file ? 'This post' : this.file} has no anchor ${quote(`#${name}`)}.`;
    problems.push(
      warning(place, message, didYouMean(near && `#${near}`, 'Point the link at one of its headings.')),
    );
    return fragment;
  }
}
