import { normalizeKey } from './key-reader.js';

/** The names that various tools have for each front matter key. If a post has several, the earlier one wins. */
export const KEY_NAMES = {
  date: ['date', 'pubDate', 'publishedAt', 'pubDatetime'],
  publishDate: ['publishDate', 'publishAt', 'publishOn', 'publishedDate', 'publishedOn', 'datePublished'],
  expiryDate: [
    'expiryDate',
    'unpublishDate',
    'expirationDate',
    'expireDate',
    'expiresAt',
    'expires',
    'expiry',
  ],
  lastModified: [
    'lastModified',
    'lastmod',
    'updated',
    'updatedDate',
    'updatedAt',
    'modified',
    'last_modified_at',
  ],
  draft: ['draft', 'isDraft'],
  published: ['published', 'publish'],
  hidden: ['hidden', 'unlisted', 'eleventyExcludeFromCollections'],
  sticky: ['sticky', 'pinned'],
  authors: ['authors', 'author', 'author2', 'author3'],
  tags: ['tags', 'tag', 'keywords'],
  categories: ['categories', 'category'],
  description: ['description', 'summary', 'excerpt'],
  language: ['language', 'lang'],
  address: ['permalink', 'path', 'url'],
  aliases: ['aliases', 'alias', 'redirect_from'],
  canonical: ['canonical', 'canonical_url'],
  image: ['header', 'cover', 'cover_image', 'image', 'heroImage', 'featured_image', 'thumbnail', 'images'],
  imageAlt: ['imageAlt', 'coverAlt', 'headerAlt', 'thumbnailAlt'],
} as const;

/** These keys may hold other things too, so they count only if their value names a picture. */
export const POSSIBLE_IMAGE_KEYS = (
  'banner bannerImage bannerImg hero headerImage headerImg featureImage featured feature coverImg ' +
  'thumbnailImage teaser img photo picture indexImg topImg ogImage socialImage'
).split(' ');

const GROUPS = new Map(
  Object.entries(KEY_NAMES).flatMap(([group, names]) =>
    names.map((name) => [normalizeKey(name), group] as const),
  ),
);

/** Returns the same name for all spellings and synonyms of a key. */
export function keyGroup(key: string): string {
  return GROUPS.get(normalizeKey(key)) ?? normalizeKey(key);
}

export function isKnownKey(key: string): boolean {
  return GROUPS.has(normalizeKey(key)) || /^(?:title|slug|layout|bio|created|password)$/i.test(key);
}

/** The keys whose value is a sentence, whatever YAML would make of its punctuation. */
export const PROSE_KEY = /^(?:title|subtitle|description|summary|excerpt|bio)$/i;
