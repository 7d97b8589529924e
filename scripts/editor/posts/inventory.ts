import { posix } from 'node:path';
import type { PostState, PostRow } from '../../../src/model/editor.js';
import type { Task } from '../../engine/step.js';
import { localeOf } from '../../markdown/basic-meta.js';
import { indexBy } from '../../index-by.js';
import { fail, type Problem, sortProblems } from '../../problems/problem.js';
import { pageHref } from '../../site/addresses.js';
import { POST_NAMES, type PostNames } from '../../site/links/post-names.js';
import { summarizedFiles } from '../../site/plan.js';
import { holdsBackOthers } from '../../site/posts/holds-back.js';
import type { Post, SummarizedFile } from '../../site/posts/post.js';
import { belongsTo } from '../../site/posts/select-posts.js';
import type { Site } from '../../site/site.js';
import { isConflictCopy, originalOfConflictCopy } from '../../sources/conflict-copies.js';
import { SOURCES } from '../../sources/source-list.js';
import type { Source } from '../../sources/source.js';
import { Visibility } from './visibility.js';

/** Signs that would end a wiki link's name, or that Markdown would make something of. */
const NOT_IN_WIKI_NAME = /[[\]|#`*<>&\\~$]|(?<![\p{L}\p{N}])_|^toc$/iu;

export const isPublic = (state: PostState): boolean => state === 'published' || state === 'unlisted';

/** Every Markdown file of one state of the site, whether it is a post or not. */
export class Inventory {
  private readonly posts: Map<string, Post>;
  private readonly heldBack: Source[];
  private knownStandings?: Visibility;

  private constructor(
    readonly site: Site,
    readonly task: Task,
    readonly files: ReadonlyMap<string, SummarizedFile>,
    readonly conflictCopies: string[],
    readonly names: PostNames,
  ) {
    this.posts = new Map(site.posts.map((post) => [post.file, post]));
    this.heldBack = site.posts.flatMap(({ unpublished, source, fields }) =>
      unpublished && holdsBackOthers(fields) ? source : [],
    );
  }

  static async of(site: Site, task: Task): Promise<Inventory> {
    const files = new Map((await summarizedFiles(task)).map((file) => [file.source.file, file]));
    const { conflictCopies } = await task.get(SOURCES);
    return new Inventory(site, task, files, conflictCopies, await task.get(POST_NAMES));
  }

  get visibility(): Visibility {
    return (this.knownStandings ??= new Visibility(this.files.values(), this.task));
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
    const post = this.postOf(file);
    const summary = this.files.get(file);
    if (!post || !summary) return isConflictCopy(file) ? 'conflict copy' : 'left out';
    // The dev server shows such a file, but a build holds it back with the post that it belongs to.
    const follows =
      !summary.hasFrontMatter && this.heldBack.some((other) => belongsTo(summary.source, other));
    if (follows || summary.fields?.draft || post.unpublished === 'draft') return 'draft';
    return post.unpublished ? 'scheduled' : post.fields.hidden ? 'unlisted' : 'published';
  }

  languageOf(file: string): string {
    const { config } = this.site;
    const source = this.sourceOf(file);
    const fields = this.files.get(file)?.fields;
    return fields
      ? localeOf(source, fields, config).language
      : (source.language ?? config.locales[0].language);
  }

  /** The names for a post in a wiki link that come from its path, and so outlast a change of its title. */
  wikiNamesOf(file: string): string[] {
    const slug = this.files.get(file)?.source.slug ?? '';
    const stem = posix.parse(file).name.normalize('NFC');
    const names = [posix.basename(slug), slug, ...(/^(?:index|readme)\b/i.test(stem) ? [] : [stem])];
    return names.filter((name) => name !== '' && !NOT_IN_WIKI_NAME.test(name));
  }

  /** The posts that keep this file from being published as a post of its own. */
  filesHoldingBack(file: string): string[] {
    const own = this.files.get(file);
    return own && (!own.hasFrontMatter || own.source.updateOf)
      ? this.sources.flatMap((other) => (this.holds(other, own) ? other.file : []))
      : [];
  }

  rows(problems: Problem[]): PostRow[] {
    const byFile = indexBy(sortProblems(problems), ({ file }) => [file ?? '']);
    const { locales } = this.site.config;
    const order = new Map(this.site.posts.map(({ file }, index) => [file, index]));
    const rowOf = (file: string): PostRow => {
      const post = this.postOf(file);
      const summary = this.files.get(isConflictCopy(file) ? originalOfConflictCopy(file) : file);
      const own = byFile.get(file) ?? [];
      const errors = own.filter(({ severity }) => severity === 'error').length;
      const isPost = post?.file === file;
      const title =
        post?.meta.title ?? summary?.text?.title ?? summary?.fields?.title ?? posix.basename(file);
      return {
        file,
        name: posix.basename(summary?.source.slug ?? ''),
        wikiName: post && isPost ? this.uniqueWikiNameOf(post) : undefined,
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

  private uniqueWikiNameOf({ file, translations }: Post): string | undefined {
    if (!this.site.config.markdown.wikiLinks) return undefined;
    const isVersion = (other: string): boolean => this.posts.get(other)?.translations === translations;
    return this.wikiNamesOf(file).find((name) => this.names.isUnique(name, isVersion));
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
