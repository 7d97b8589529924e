import type { Task } from '../../engine/step.js';
import { indexBy } from '../../index-by.js';
import { ANCHORS } from '../../markdown/compile-steps.js';
import { type Place, type Problem, quote, warning } from '../../problems/problem.js';
import { closest, didYouMean } from '../../problems/suggest.js';
import type { LinkTarget } from './post-index.js';

/** Comparing names is slow, so only this many anchors are considered for a suggestion. */
const MAX_SUGGESTION_CANDIDATES = 500;

/** Ignores letter case and punctuation, in which the anchors that different tools make tend to differ. */
function looseKey(anchor: string): string {
  return anchor.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '') || anchor;
}

/** The anchors on a post's page, which holds the post's updates too. */
export class PageAnchors {
  private readonly allAnchors: Set<string>;
  private byLooseKey?: Map<string, string[]>;

  private constructor(
    private readonly file: string,
    private readonly postAnchors: string[],
    updateAnchors: string[][],
  ) {
    this.allAnchors = new Set([
      ...postAnchors,
      ...updateAnchors.flatMap((anchors, index) => [`update-${index + 1}`, ...anchors]),
    ]);
  }

  static async load(post: LinkTarget, task: Task): Promise<PageAnchors> {
    const files = [post, ...post.updates].map(({ file }) => file);
    const [postAnchors = [], ...updateAnchors] = (await task.getAll(ANCHORS, files)).map(
      ({ value }) => value,
    );
    return new PageAnchors(post.file, postAnchors, updateAnchors);
  }

  /**
   * Warns if the page has no anchor with this name.
   * @returns the fragment, corrected if it differs from exactly one anchor only in letter case or punctuation.
   */
  check(name: string, fragment: string, place: Place, problems: Problem[]): string {
    if (this.allAnchors.has(name)) return fragment;
    this.byLooseKey ??= indexBy(this.allAnchors, (anchor) => [looseKey(anchor)]);
    const [match, secondMatch] = this.byLooseKey.get(looseKey(name)) ?? [];
    if (match !== undefined && secondMatch === undefined) return `#${encodeURIComponent(match)}`;

    const suggestion = match ?? closest(name, this.postAnchors.slice(0, MAX_SUGGESTION_CANDIDATES));
    const subject = this.file === place.file ? 'This post' : this.file;
    const hint = didYouMean(suggestion && `#${suggestion}`, 'Point the link at one of its headings.');
    problems.push(warning(place, `${subject} has no anchor ${quote(`#${name}`)}.`, hint));
    return fragment;
  }
}
