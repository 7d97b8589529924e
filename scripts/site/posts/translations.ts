import { posix } from 'node:path';
import { findLocale, type Locale } from '../../config/locales.js';
import { indexBy } from '../../index-by.js';
import { error } from '../../problems/problem.js';
import { datePrefixOf } from '../../sources/file-names.js';
import type { SiteContext } from '../context.js';
import type { Post } from './post.js';

type Translations = Map<Locale, { url: string; file: string; isHidden: boolean }>;

function pathWithoutLanguage(post: Post): string {
  return `${post.collection.name}/${post.source.slug}`;
}

/** Joins each group to the first one before it that has none of its languages. */
function joinGroups(groups: Post[][]): Post[][] {
  const joined: Post[][] = [];
  for (const group of groups) {
    const isInGroupsLanguage = ({ locale }: Post): boolean => group.some((post) => post.locale === locale);
    const target = joined.find((candidate) => !candidate.some(isInGroupsLanguage));
    if (target) target.push(...group);
    else joined.push([...group]);
  }
  return joined;
}

/**
 * Splits posts that have the same path, apart from its language and date, into groups with one post for each language.
 * Posts with the same date in their names stay together. The others are paired in their order, which is newest first.
 */
function splitByDate(posts: Post[]): Post[][] {
  if (posts.length === 1) return [posts];
  const postsByDate = indexBy(posts, ({ file }) => [datePrefixOf(posix.basename(file))]);
  return joinGroups(
    [...postsByDate.values()].flatMap((sameDate) => joinGroups(sameDate.map((post) => [post]))),
  );
}

/** Gives each post the key of its group. A `translationKey` also counts for the post's translations by path. */
function assignGroupKeys(posts: Post[]): Map<Post, string> {
  const groupKeys = new Map<Post, string>();
  const postsByPath = indexBy(posts, (post) => [pathWithoutLanguage(post)]);
  for (const [index, versions] of [...postsByPath.values()].flatMap(splitByDate).entries()) {
    const sharedKey = versions.findLast(({ fields }) => fields.translationKey)?.fields.translationKey;
    for (const post of versions) {
      const translationKey = post.fields.translationKey ?? sharedKey;
      groupKeys.set(post, translationKey === undefined ? `path ${index}` : `key ${translationKey}`);
    }
  }
  return groupKeys;
}

/** Groups the posts whose paths differ only in the language, or that have the same `translationKey`. */
export function withTranslations(posts: Post[], { config, problems }: SiteContext): Post[] {
  const groupKeys = assignGroupKeys(posts);
  const groups = new Map<string | undefined, Translations>();
  return posts.map((post) => {
    const groupKey = groupKeys.get(post);
    const group = groups.get(groupKey) ?? (new Map() as Translations);
    groups.set(groupKey, group);

    const duplicate = group.get(post.locale);
    if (duplicate && post.fields.translationKey && config.locales.length > 1) {
      const message = `${duplicate.file} has the same translationKey and language.`;
      problems.push(error(post.source, message, 'Give one of them another key or language.'));
    }
    // A second post in the same language stays out of the group.
    const translations = duplicate ? (new Map() as Translations) : group;
    translations.set(post.locale, { url: post.url, file: post.file, isHidden: post.fields.hidden });
    return { ...post, translations };
  });
}

/** A language's own posts. A post that the language lacks comes from the first fallback language that has it. */
export function postsOfLocale(posts: Post[], locale: Locale, locales: Locale[]): Post[] {
  const preferred = [locale, ...locale.fallback.flatMap((code) => findLocale(locales, code) ?? [])];
  return posts.filter(
    (post) => preferred.find((candidate) => post.translations.has(candidate)) === post.locale,
  );
}
