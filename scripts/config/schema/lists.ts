import * as v from 'valibot';
import { positiveInteger, offByDefault, onByDefault, sitePath, optionalText, textList } from './values.js';

const NOT_ABSOLUTE = /(?![/\\]|[a-z]:)/;
const NO_PARENT_SEGMENT = /(?!(?:.*[/\\])?\.\.(?:[/\\]|$))/;
const FOLDER_INSIDE_ROOT = new RegExp(`^${NOT_ABSOLUTE.source}${NO_PARENT_SEGMENT.source}`, 'i');

const NO_LEADING_SLASH_OR_DOT = /(?![/.])/;
const NO_DOT_SEGMENT = /(?!.*\/\.)/;
const SLUG_AND_NO_BACKSLASH = /[^\\]*:slug[^\\]*/;
const NEW_FILE_PATH = new RegExp(
  `^${NO_LEADING_SLASH_OR_DOT.source}${NO_DOT_SEGMENT.source}${SLUG_AND_NO_BACKSLASH.source}$`,
);

export const collectionOptions = v.strictObject({
  /** The folder that holds the collection's files. The default is the collection's name. */
  dir: v.optional(v.pipe(v.string(), v.regex(FOLDER_INSIDE_ROOT, "a folder inside the site's root"))),
  /** The URL of the collection's list. The default is `/` followed by the collection's name. */
  url: v.optional(sitePath),
  /** The title of the collection's list. */
  title: optionalText,
  /** The text below the title of the collection's list. */
  description: optionalText,
  /** If this is `false`, the collection has no list, and its pages show no date. */
  listed: v.optional(v.boolean()),
  /** How many posts each page of the list shows. The default is 10. */
  perPage: v.optional(positiveInteger, 10),
  /**
   * The pattern of a post's whole URL. It may use `:year`, `:month`, `:day`, `:categories`, `:slug` and
   * `:title`.
   */
  pattern: v.optional(v.pipe(v.string(), v.regex(/:(?:slug|name|title)\b/, 'a pattern with ":slug" in it'))),
  /** Where `postfold new` puts a file, such as `:year/:month-:slug`. */
  path: v.optional(
    v.pipe(v.string(), v.regex(NEW_FILE_PATH, 'a path in the folder with ":slug" in it')),
    ':slug',
  ),
  /**
   * The sort order. `date`, the default, puts the newest first. `title` or any other key puts the lowest
   * first.
   */
  order: v.optional(v.string(), 'date'),
  /** Reverses the sort order. */
  reverse: offByDefault,
  /**
   * Treats the posts as events. Upcoming events come first, and a future `date` does not delay publishing.
   */
  events: offByDefault,
  /** Includes the collection's posts in the feeds. On by default. */
  feed: onByDefault,
  /** Default front matter values, for posts that don't set them. */
  defaults: v.optional(v.record(v.string(), v.unknown()), {}),
  /** The front matter keys that each post must have. */
  required: textList,
});

export const taxonomyOptions = v.strictObject({
  /** The URL of the taxonomy's index page. The default is `/` followed by the taxonomy's name. */
  url: v.optional(sitePath),
  /** The title of the taxonomy's index page. */
  title: optionalText,
  /** How many posts each page of a term's list shows. The default is 20. */
  perPage: v.optional(positiveInteger, 20),
});

export type CollectionOptions = v.InferOutput<typeof collectionOptions>;
export const collectionDefaults = (): CollectionOptions => v.parse(collectionOptions, {});
export const taxonomyDefaults = (): v.InferOutput<typeof taxonomyOptions> => v.parse(taxonomyOptions, {});
