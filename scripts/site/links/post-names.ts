import { posix } from 'node:path';
import { defineStep } from '../../engine/step.js';
import { indexBy } from '../../index-by.js';
import { createClosestFinder } from '../../problems/suggest.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { PLAN } from '../plan.js';
import type { Post } from '../posts/post.js';
import { normalizeName } from './post-index.js';

const PAGE_ENDING = /(?:\/(?:index|readme))?\.(?:md|markdown|html)$/;

interface NamedPost {
  file: string;
  language: string;
  names: string[];
  /** The last segments of the post's path and URL. A misspelt link is compared with these. */
  lastSegments: string[];
}

/** Finds a post's file by a name, for wiki links and for suggestions. */
export class PostNames {
  private readonly byName: Map<string, NamedPost[]>;
  private findClosest?: (name: string) => string | undefined;

  constructor(readonly posts: NamedPost[]) {
    this.byName = indexBy(posts, ({ names }) => names);
  }

  /** Finds a post by its file name, slug or title. If several match, the post in this language wins. */
  findFile(name: string, language: string): string | undefined {
    const posts = this.byName.get(normalizeName(name).replace(MARKDOWN_ENDING, ''));
    return (posts?.find((post) => post.language === language) ?? posts?.[0])?.file;
  }

  /** True if only one post and its translations have this name. */
  isUnique(name: string, isTranslation: (file: string) => boolean): boolean {
    return this.byName.get(normalizeName(name))?.every(({ file }) => isTranslation(file)) ?? false;
  }

  findClosestFile(path: string, language: string): string | undefined {
    const name = posix.basename(normalizeName(path).replace(PAGE_ENDING, ''));
    if (this.byName.has(name)) return this.findFile(name, language);
    this.findClosest ??= createClosestFinder(new Set(this.posts.flatMap(({ lastSegments }) => lastSegments)));
    const closestName = this.findClosest(name);
    return closestName === undefined ? undefined : this.findFile(closestName, language);
  }
}

function collectNames({ file, slug, url, source, meta, fields, locale }: Post): NamedPost {
  const lastSegments = [posix.basename(source.slug), posix.basename(url)];
  const names = [
    slug,
    source.slug,
    ...lastSegments,
    posix.parse(file).name,
    meta.title,
    ...fields.aliases.map(({ value }) => value),
  ];
  return {
    file,
    language: locale.language,
    names: [...new Set(names.map(normalizeName).filter(Boolean))],
    lastSegments: lastSegments.map(normalizeName),
  };
}

export const POST_NAMES = defineStep<PostNames>({
  name: 'post names',
  digest: ({ posts }) => posts,
  run: async (task) => new PostNames((await task.get(PLAN)).posts.map(collectNames)),
});
