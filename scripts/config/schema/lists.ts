import * as v from 'valibot';
import { positiveInteger, offByDefault, onByDefault, sitePath, optionalText, textList } from './values.js';

export const collectionOptions = v.strictObject({
  /** Its folder. By default its name. */
  dir: v.optional(
    v.pipe(
      v.string(),
      v.regex(/^(?![/\\]|[a-z]:)(?!(?:.*[/\\])?\.\.(?:[/\\]|$))/i, "a folder inside the site's root"),
    ),
  ),
  /** The URL of its list. By default `/` and its name. */
  url: v.optional(sitePath),
  /** Shown on its list. */
  title: optionalText,
  /** Shown on its list, below the title. */
  description: optionalText,
  /** If `false`, it has no list, and its pages show no date. */
  listed: v.optional(v.boolean()),
  /** Posts on a page of its list. By default 10. */
  perPage: v.optional(positiveInteger, 10),
  /** A post's whole URL, from `:year`, `:month`, `:day`, `:categories`, `:slug` and `:title`. */
  pattern: v.optional(v.pipe(v.string(), v.regex(/:(?:slug|name|title)\b/, 'a pattern with ":slug" in it'))),
  /** Where `postfold new` puts a file, such as `:year/:month-:slug`. */
  path: v.optional(
    v.pipe(
      v.string(),
      v.regex(/^(?![/.])(?!.*\/\.)[^\\]*:slug[^\\]*$/, 'a path in the folder with ":slug" in it'),
    ),
    ':slug',
  ),
  /** `date` for the newest first; or `title` or any key, for the lowest first. */
  order: v.optional(v.string(), 'date'),
  /** Turns the order around. */
  reverse: offByDefault,
  /** Upcoming ones come first, and a future `date` holds nothing back. */
  events: offByDefault,
  /** Its posts are in the feeds. On by default. */
  feed: onByDefault,
  /** Front matter for posts that don't set it. */
  defaults: v.optional(v.record(v.string(), v.unknown()), {}),
  /** Front matter keys that each post must have. */
  required: textList,
});

export const taxonomyOptions = v.strictObject({
  /** The URL of its index. By default `/` and its name. */
  url: v.optional(sitePath),
  /** Shown on its index. */
  title: optionalText,
  /** Posts on a page of a term's list. By default 20. */
  perPage: v.optional(positiveInteger, 20),
});

export type CollectionOptions = v.InferOutput<typeof collectionOptions>;
export const collectionDefaults = (): CollectionOptions => v.parse(collectionOptions, {});
export const taxonomyDefaults = (): v.InferOutput<typeof taxonomyOptions> => v.parse(taxonomyOptions, {});
