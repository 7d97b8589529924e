import { compareValues } from '../../../src/model/query.js';
import { joinUrl } from '../../../src/model/url.js';
import { type Config, findAuthor, type Taxonomy } from '../../config/config.js';
import { type Locale, defaultTitleOf } from '../../config/locales.js';
import { asList } from '../../front-matter/key-reader.js';
import { indexBy } from '../../index-by.js';
import type { List } from './lists.js';
import type { Post } from '../posts/post.js';
import { termKey, termSlug } from '../posts/term-slug.js';

export function termsOf(post: Post, taxonomy: string): string[] {
  if (taxonomy === 'archive') return post.meta.date ? [post.meta.date.slice(0, 4)] : [];
  return asList(post.meta[taxonomy]);
}

/** Where a term's list may be. Its signs are spelt out only where another term would have the same URL. */
export function termUrls(term: string, taxonomy: Taxonomy, locale: Locale): [spelt: string, plain: string] {
  return [
    joinUrl(locale.home, taxonomy.url, termKey(term)),
    joinUrl(locale.home, taxonomy.url, termSlug(term)),
  ];
}

/** The spelling that most posts use; of equals, the oldest post's. */
function usualSpelling(spellings: string[]): string {
  const counts = new Map<string, number>();
  for (const spelling of spellings.toReversed()) counts.set(spelling, (counts.get(spelling) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? '';
}

function listsOf(taxonomy: Taxonomy, posts: Post[], locale: Locale, config: Config): List[] {
  const { name, perPage } = taxonomy;
  const groups = new Map<string, { plain: string; spellings: string[]; posts: Set<Post> }>();
  const urls = new Map<string, ReturnType<typeof termUrls>>();
  for (const post of posts) {
    for (const term of termsOf(post, name)) {
      const [url, plain] = urls.get(term) ?? termUrls(term, taxonomy, locale);
      urls.set(term, [url, plain]);
      const group = groups.get(url) ?? { plain, spellings: [], posts: new Set() };
      groups.set(url, group);
      group.spellings.push(term);
      // Spellings of one term that would lead to two URLs have the one that they share.
      if (group.plain !== plain) group.plain = url;
      group.posts.add(post);
    }
  }
  if (groups.size === 0) return [];
  const title =
    (Object.hasOwn(locale.strings, name) && locale.home !== '/' ? undefined : taxonomy.title) ??
    defaultTitleOf(name, locale);
  const parent: List = {
    locale,
    name,
    perPage,
    title,
    role: 'taxonomy',
    url: joinUrl(locale.home, taxonomy.url),
    posts: [],
  };
  const rivals = indexBy(groups, ([spelt, { plain }]) => new Set([spelt, plain]));
  const terms = [...groups].map(([spelt, group]): List => {
    const url = rivals.get(group.plain)?.length === 1 ? group.plain : spelt;
    const term = usualSpelling(group.spellings);
    const author = name === 'authors' ? findAuthor(config, term) : undefined;
    return {
      locale,
      name,
      perPage,
      parent,
      url,
      role: 'term',
      title: author?.name ?? term,
      description: author?.bio,
      posts: [...group.posts],
    };
  });
  terms.sort((a, b) => compareValues(a.title, b.title, locale.language) * (name === 'archive' ? -1 : 1));
  parent.terms = terms.map((term) => ({ title: term.title, url: term.url, count: term.posts.length }));
  return [parent, ...terms];
}

/** The index and the term lists of each taxonomy that some post uses. */
export function taxonomyLists(posts: Post[], locale: Locale, config: Config): List[] {
  return config.taxonomies.flatMap((taxonomy) => listsOf(taxonomy, posts, locale, config));
}
