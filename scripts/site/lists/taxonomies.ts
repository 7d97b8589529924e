import { compareValues } from '../../../src/model/query.js';
import { joinUrl } from '../../../src/model/url.js';
import { type Config, findAuthor, type Taxonomy } from '../../config/config.js';
import { type Locale, defaultTitleOf } from '../../config/locales.js';
import { asList } from '../../front-matter/key-reader.js';
import { indexBy } from '../../index-by.js';
import type { List } from './list.js';
import type { Post } from '../posts/post.js';
import { termKey, termSlug } from '../posts/term-slug.js';

export function postTerms(post: Post, taxonomy: string): string[] {
  if (taxonomy === 'archive') return post.meta.date ? [post.meta.date.slice(0, 4)] : [];
  return asList(post.meta[taxonomy]);
}

/** The two URLs that a term's list may have. Its signs are spelt out only if another term would have the same URL. */
export function termUrls(term: string, taxonomy: Taxonomy, locale: Locale): [spelt: string, plain: string] {
  return [
    joinUrl(locale.home, taxonomy.url, termKey(term)),
    joinUrl(locale.home, taxonomy.url, termSlug(term)),
  ];
}

/** The spelling that most posts use. In a tie, the spelling of the oldest post wins. */
function mostCommonSpelling(spellings: string[]): string {
  const counts = new Map<string, number>();
  for (const spelling of spellings.toReversed()) counts.set(spelling, (counts.get(spelling) ?? 0) + 1);
  const [mostCommon] = [...counts].sort(([, countA], [, countB]) => countB - countA);
  return mostCommon?.[0] ?? '';
}

/** All uses of one term, however it is spelt. */
interface TermGroup {
  speltUrl: string;
  plainUrl: string;
  spellings: string[];
  posts: Set<Post>;
}

function groupByTerm(taxonomy: Taxonomy, posts: Post[], locale: Locale): TermGroup[] {
  const groups = new Map<string, TermGroup>();
  const urlCache = new Map<string, ReturnType<typeof termUrls>>();
  for (const post of posts) {
    for (const term of postTerms(post, taxonomy.name)) {
      const urls = urlCache.get(term) ?? termUrls(term, taxonomy, locale);
      urlCache.set(term, urls);
      const [speltUrl, plainUrl] = urls;
      const group = groups.get(speltUrl) ?? { speltUrl, plainUrl, spellings: [], posts: new Set() };
      groups.set(speltUrl, group);
      group.spellings.push(term);
      group.posts.add(post);
      // If the spellings of one term have different plain URLs, the term gets the URL that they share.
      if (group.plainUrl !== plainUrl) group.plainUrl = speltUrl;
    }
  }
  return [...groups.values()];
}

/** In any language but the main one, a translated string goes before the title in the config. */
function taxonomyTitle({ name, title }: Taxonomy, locale: Locale): string {
  const isTranslated = Object.hasOwn(locale.strings, name) && locale.home !== '/';
  if (isTranslated) return defaultTitleOf(name, locale);
  return title ?? defaultTitleOf(name, locale);
}

function makeTaxonomyLists(taxonomy: Taxonomy, posts: Post[], locale: Locale, config: Config): List[] {
  const { name, perPage } = taxonomy;
  const groups = groupByTerm(taxonomy, posts, locale);
  if (groups.length === 0) return [];
  const parent: List = {
    locale,
    name,
    perPage,
    title: taxonomyTitle(taxonomy, locale),
    role: 'taxonomy',
    url: joinUrl(locale.home, taxonomy.url),
    posts: [],
  };
  const groupsByUrl = indexBy(groups, ({ speltUrl, plainUrl }) => new Set([speltUrl, plainUrl]));
  const terms = groups.map((group): List => {
    const isPlainUrlUnique = groupsByUrl.get(group.plainUrl)?.length === 1;
    const url = isPlainUrlUnique ? group.plainUrl : group.speltUrl;
    const term = mostCommonSpelling(group.spellings);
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
  const direction = name === 'archive' ? -1 : 1;
  terms.sort((a, b) => compareValues(a.title, b.title, locale.language) * direction);
  parent.terms = terms.map((term) => ({ title: term.title, url: term.url, count: term.posts.length }));
  return [parent, ...terms];
}

/** The index and the term lists of each taxonomy that some post uses. */
export function taxonomyLists(posts: Post[], locale: Locale, config: Config): List[] {
  return config.taxonomies.flatMap((taxonomy) => makeTaxonomyLists(taxonomy, posts, locale, config));
}
