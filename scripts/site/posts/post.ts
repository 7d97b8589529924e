import type { Picture, Unpublished } from '../../../src/model/entry.js';
import type { PostSummary } from '../../../src/model/post.js';
import type { Collection } from '../../config/collections.js';
import type { Locale } from '../../config/locales.js';
import type { Fields } from '../../front-matter/fields.js';
import type { FileSummary } from '../../markdown/compile-steps.js';
import type { Source } from '../../sources/source.js';

export interface SummarizedFile extends FileSummary {
  source: Source;
}

/** Why a file is kept out of the site. */
export type WithheldReason = Unpublished | 'expired';

export interface Update {
  file: string;
  date?: string;
}

/** The picture that a post's front matter names, in the sizes for its page, its card and link previews. */
export interface PostPictures {
  picture?: Picture;
  cardPicture?: Picture;
  socialPicture?: Picture;
}

/** A post or page that is part of the site, without its body. */
export type Post = Readonly<
  Omit<PostSummary, 'collection'> & {
    file: string;
    source: Source;
    collection: Collection;
    locale: Locale;
    fields: Fields;
    titlePieces?: string[];
    /** The oldest update is first. */
    updates: readonly Update[];
    /** The post's date in milliseconds since 1970. An undated post has none. */
    instant?: number;
    /** The post's date, unless that is still to come. */
    pastDate?: string;
    /** When the post last changed, if that is known. This is never in the future. */
    lastChange?: string;
    unpublished?: Unpublished;
    /** This post in each language that has it, including its own. */
    translations: ReadonlyMap<Locale, { url: string; isHidden: boolean }>;
    pictures: PostPictures;
  }
>;

export function toSummary({ slug, url, collection, excerpt, meta }: Post): PostSummary {
  return { slug, url, collection: collection.name, excerpt, meta };
}

export function isListed(post: Post): boolean {
  return post.collection.listed && !post.fields.hidden;
}

/** The pieces of the post's title, unless a plugin has changed the title since it was split. */
export function currentTitlePieces({ titlePieces, meta }: Post): string[] | undefined {
  return titlePieces?.join('') === meta.title ? titlePieces : undefined;
}
