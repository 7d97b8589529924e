import { posix } from 'node:path';
import { defineStep } from '../../engine/step.js';
import { indexBy } from '../../index-by.js';
import { createClosestFinder } from '../../problems/suggest.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { PLAN } from '../plan.js';
import type { Post } from '../posts/post.js';
import { normalizeName } from './post-index.js';

interface Named {
  file: string;
  language: string;
  names: string[];
  /** The last parts of its path and its URL, which a misspelt link is held against. */
  ends: string[];
}

/** Finds a post's file by a name, for wiki links and for suggestions. */
export class PostNames {
  private readonly byName: Map<string, Named[]>;
  private suggest?: (name: string) => string | undefined;

  constructor(readonly posts: Named[]) {
    this.byName = indexBy(posts, ({ names }) => names);
  }

  /** By file name, slug or title; of several, the one in this language. */
  findFile(name: string, language: string): string | undefined {
    const posts = this.byName.get(normalizeName(name).replace(MARKDOWN_ENDING, ''));
    return (posts?.find((post) => post.language === language) ?? posts?.[0])?.file;
  }

  /** Whether no other post has this name, but for one translation in each language. */
  isUnique(name: string, isTranslation: (file: string) => boolean): boolean {
    return this.byName.get(normalizeName(name))?.every(({ file }) => isTranslation(file)) ?? false;
  }

  findClosestFile(path: string, language: string): string | undefined {
    const name = posix.basename(
      normalizeName(path).replace(/(?:\/(?:index|readme))?\.(?:md|markdown|html)$/, ''),
    );
    const near = this.byName.has(name)
      ? name
      : (this.suggest ??= createClosestFinder(new Set(this.posts.flatMap(({ ends }) => ends))))(name);
    return near === undefined ? undefined : this.findFile(near, language);
  }
}

function namesOf({ file, slug, url, source, meta, fields, locale }: Post): Named {
  const ends = [posix.basename(source.slug), posix.basename(url)];
  const names = [
    slug,
    source.slug,
    ...ends,
    posix.parse(file).name,
    meta.title,
    ...fields.aliases.map(({ value }) => value),
  ];
  return {
    file,
    language: locale.language,
    names: [...new Set(names.map(normalizeName).filter(Boolean))],
    ends: ends.map(normalizeName),
  };
}

export const POST_NAMES = defineStep<PostNames>({
  name: 'post names',
  digest: ({ posts }) => posts,
  run: async (task) => new PostNames((await task.get(PLAN)).posts.map(namesOf)),
});
