import { posix } from 'node:path';
import type { PostState, Row } from '../../../src/model/editor.js';
import type { Task } from '../../engine/task.js';
import { indexBy } from '../../index-by.js';
import { fail, type Problem, sortProblems } from '../../problems/problem.js';
import { pageHref } from '../../site/addresses.js';
import { summarizedFiles } from '../../site/plan.js';
import type { Post, SummarizedFile } from '../../site/posts/post.js';
import { belongsTo } from '../../site/posts/select-posts.js';
import type { Site } from '../../site/site.js';
import { isConflictCopy, originalOf } from '../../sources/conflict-copies.js';
import type { Source } from '../../sources/find-sources.js';
import { SOURCES } from '../../sources/source-list.js';

export const isPublic = (state: PostState): boolean => state === 'published' || state === 'unlisted';

/** Every Markdown file of one state of the site, whether it is a post or not. */
export class Inventory {
  private readonly posts: Map<string, Post>;
  private readonly heldBack: Source[];

  private constructor(
    readonly site: Site,
    readonly task: Task,
    readonly files: ReadonlyMap<string, SummarizedFile>,
    readonly conflictCopies: string[],
  ) {
    this.posts = new Map(site.posts.map((post) => [post.file, post]));
    this.heldBack = site.posts.flatMap(({ unpublished, source }) => (unpublished ? source : []));
  }

  static async of(site: Site, task: Task): Promise<Inventory> {
    const files = new Map((await summarizedFiles(task)).map((file) => [file.source.file, file]));
    return new Inventory(site, task, files, (await task.get(SOURCES)).conflictCopies);
  }

  get sources(): Source[] {
    return [...this.files.values()].map(({ source }) => source);
  }

  sourceOf(file: string): Source {
    return (
      this.files.get(file)?.source ??
      fail({ file }, 'This file is no post of the site.', 'Go back to the list of posts.')
    );
  }

  /** For an update, the post that it is added to. */
  postOf(file: string): Post | undefined {
    return this.posts.get(this.files.get(file)?.source.updateOf ?? file);
  }

  stateOf(file: string): PostState {
    const [post, summary] = [this.postOf(file), this.files.get(file)];
    if (!post || !summary) return isConflictCopy(file) ? 'conflict copy' : 'left out';
    // The dev server shows such a file, but a build holds it back with the post that it belongs to.
    const follows =
      !summary.hasFrontMatter && this.heldBack.some((other) => belongsTo(summary.source, other));
    if (follows || summary.fields?.draft || post.unpublished === 'draft') return 'draft';
    return post.unpublished ? 'scheduled' : post.fields.hidden ? 'unlisted' : 'published';
  }

  /** The files that this one keeps from being published as posts of their own. */
  dependentsOf(file: string): string[] {
    const own = this.files.get(file)?.source;
    return own
      ? [...this.files.values()].flatMap((other) => (this.holds(own, other) ? other.source.file : []))
      : [];
  }

  /** The posts that keep this file from that. */
  holdersOf(file: string): string[] {
    const own = this.files.get(file);
    return own && (!own.hasFrontMatter || own.source.updateOf)
      ? this.sources.flatMap((other) => (this.holds(other, own) ? other.file : []))
      : [];
  }

  rows(problems: Problem[]): Row[] {
    const byFile = indexBy(sortProblems(problems), ({ file }) => [file ?? '']);
    const { locales } = this.site.config;
    const order = new Map(this.site.posts.map(({ file }, index) => [file, index]));
    const rowOf = (file: string): Row => {
      const [post, summary, own] = [
        this.postOf(file),
        this.files.get(isConflictCopy(file) ? originalOf(file) : file),
        byFile.get(file) ?? [],
      ];
      const [errors, isPost] = [
        own.filter(({ severity }) => severity === 'error').length,
        post?.file === file,
      ];
      const title =
        post?.meta.title ?? summary?.text?.title ?? summary?.fields?.title ?? posix.basename(file);
      return {
        file,
        name: posix.basename(summary?.source.slug ?? ''),
        title: post && !isPost ? `${title} (update)` : title,
        collection: summary?.source.collection ?? '',
        state: this.stateOf(file),
        language: post?.locale.language ?? summary?.source.language ?? locales[0].language,
        date: post?.meta.date?.slice(0, 10),
        href: post && isPost ? pageHref(post.url, this.site.config) : undefined,
        terms: summary?.fields?.terms ?? {},
        missing: locales.flatMap((locale) =>
          isPost && !post?.translations.has(locale) ? locale.language : [],
        ),
        errors,
        warnings: own.length - errors,
      };
    };
    // What is no post needs its author first.
    const place = (file: string): number => order.get(this.postOf(file)?.file ?? '') ?? -1;
    return [...this.conflictCopies, ...this.files.keys()].sort((a, b) => place(a) - place(b)).map(rowOf);
  }

  private holds(holder: Source, { source, hasFrontMatter }: SummarizedFile): boolean {
    if (source.updateOf) return source.updateOf === holder.file;
    if (
      hasFrontMatter ||
      source === holder ||
      !belongsTo(source, holder) ||
      isPublic(this.stateOf(source.file))
    )
      return false;
    const isNote =
      this.stateOf(source.file) === 'left out' && [undefined, source.language].includes(holder.language);
    return (
      this.postOf(holder.file)?.unpublished !== undefined ||
      (isNote && holder.isMain && this.postOf(holder.file) !== undefined)
    );
  }
}
