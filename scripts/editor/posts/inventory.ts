import { posix } from 'node:path';
import type { PostState } from '../../../src/model/editor.js';
import type { Task } from '../../engine/step.js';
import { findSourceLocale } from '../../markdown/basic-meta.js';
import { fail } from '../../problems/problem.js';
import { POST_NAMES, type PostNames } from '../../site/links/post-names.js';
import { summarizeFiles } from '../../site/plan.js';
import { holdsBackOthers } from '../../site/posts/holds-back.js';
import type { Post, SummarizedFile } from '../../site/posts/post.js';
import { belongsTo } from '../../sources/belongs-to.js';
import type { Site } from '../../site/site.js';
import { isConflictCopy } from '../../sources/conflict-copies.js';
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
  private cachedVisibility?: Visibility;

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

  static async create(site: Site, task: Task): Promise<Inventory> {
    const files = new Map((await summarizeFiles(task)).map((file) => [file.source.file, file]));
    const { conflictCopies } = await task.get(SOURCES);
    return new Inventory(site, task, files, conflictCopies, await task.get(POST_NAMES));
  }

  get visibility(): Visibility {
    this.cachedVisibility ??= new Visibility(this.files.values(), this.task);
    return this.cachedVisibility;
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
    const followsHeldBackPost =
      !summary.hasFrontMatter && this.heldBack.some((other) => belongsTo(summary.source, other));
    if (followsHeldBackPost || summary.fields?.draft || post.unpublished === 'draft') return 'draft';
    if (post.unpublished) return 'scheduled';
    return post.fields.hidden ? 'unlisted' : 'published';
  }

  languageOf(file: string): string {
    const { config } = this.site;
    const source = this.sourceOf(file);
    const fields = this.files.get(file)?.fields;
    return fields
      ? findSourceLocale(source, fields, config).language
      : (source.language ?? config.locales[0].language);
  }

  /** The names for a post in a wiki link that come from its path, and so outlast a change of its title. */
  wikiNamesOf(file: string): string[] {
    const slug = this.files.get(file)?.source.slug ?? '';
    const stem = posix.parse(file).name.normalize('NFC');
    const names = [posix.basename(slug), slug];
    if (!/^(?:index|readme)\b/i.test(stem)) names.push(stem);
    return names.filter((name) => name !== '' && !NOT_IN_WIKI_NAME.test(name));
  }

  /** The posts that keep this file from being published as a post of its own. */
  filesHoldingBack(file: string): string[] {
    const summary = this.files.get(file);
    if (!summary || (summary.hasFrontMatter && !summary.source.updateOf)) return [];
    return this.sources.filter((owner) => this.isHeldBackBy(summary, owner)).map((owner) => owner.file);
  }

  /** A name in wiki links that leads only to this post and its translations. */
  uniqueWikiNameOf({ file, translations }: Post): string | undefined {
    if (!this.site.config.markdown.wikiLinks) return undefined;
    const isVersion = (other: string): boolean => this.posts.get(other)?.translations === translations;
    return this.wikiNamesOf(file).find((name) => this.names.isUnique(name, isVersion));
  }

  private isHeldBackBy({ source, hasFrontMatter }: SummarizedFile, owner: Source): boolean {
    if (source.updateOf) return source.updateOf === owner.file;
    if (hasFrontMatter || source === owner || !belongsTo(source, owner)) return false;
    const state = this.stateOf(source.file);
    const ownerPost = this.postOf(owner.file);
    if (isPublic(state) || !ownerPost) return false;
    const isInOwnersLanguage = owner.language === undefined || owner.language === source.language;
    const isSideNote = state === 'left out' && owner.isMain && isInOwnersLanguage;
    return isSideNote || ownerPost.unpublished !== undefined;
  }
}
