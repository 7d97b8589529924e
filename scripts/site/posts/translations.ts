import { findLocale, type Locale } from '../../config/locales.js';
import { error } from '../../problems/problem.js';
import type { SiteContext } from '../context.js';
import type { Post } from './post.js';

type Translations = Map<Locale, { url: string; file: string; isHidden: boolean }>;

function pathWithoutLanguage(post: Post): string {
  return `${post.collection.name}/${post.source.slug}`;
}

/** Groups the posts whose paths differ only in the language, or that have the same `translationKey`. */
export function withTranslations(posts: Post[], { config, problems }: SiteContext): Post[] {
  const keysByPath = new Map<string, string>();
  for (const post of posts) {
    if (post.fields.translationKey) keysByPath.set(pathWithoutLanguage(post), post.fields.translationKey);
  }
  const groups = new Map<string, Translations>();
  return posts.map((post) => {
    const path = pathWithoutLanguage(post);
    const translationKey = post.fields.translationKey ?? keysByPath.get(path);
    const groupKey = translationKey === undefined ? path : `key ${translationKey}`;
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
