import * as v from 'valibot';
import { languageCode, optionalText, timeZone, webAddress } from './values.js';

const menu = v.optional(
  v.array(
    v.strictObject({
      /** The text of the link. */
      label: v.string(),
      /** A path in the site such as `/about`, or a full address. */
      url: v.string(),
    }),
  ),
);
const phrase = v.union(
  [
    v.string(),
    v.strictObject({
      /** For the counts that the language's plural rules call "zero". */
      zero: optionalText,
      /** For the counts that the language's plural rules call "one". */
      one: optionalText,
      /** For the counts that the language's plural rules call "two". */
      two: optionalText,
      /** For the counts that the language's plural rules call "few". */
      few: optionalText,
      /** For the counts that the language's plural rules call "many". */
      many: optionalText,

      /** For every other count. `{count}` stands for the number. */
      other: v.string(),
    }),
  ],
  'text, or plural forms such as { one: "...", other: "..." }',
);

export const translatableSiteEntries = {
  /** Shown in the header, in each page's title and in feeds. */
  title: optionalText,
  /** Shown on the home page and in feeds. */
  description: optionalText,
  /** A picture for the header, from the root or `public/`. */
  logo: optionalText,
  /** A picture for link previews of pages that have none. */
  image: optionalText,
  /** For posts that name none. */
  author: optionalText,
  /** The menu. By default the collections, tags, the archive and three pages. */
  navigation: menu,
  /** Links in the footer. */
  social: menu,
  /** A line of text in the footer. */
  footer: optionalText,
  /** Columns above that line. */
  footerColumns: v.optional(
    v.array(
      v.strictObject({
        /** Its heading. */
        title: v.string(),
        /** Its links. */
        links: menu,
        /** Text below those, such as an address. A mail address or a phone number with its `+` becomes a link. */
        lines: v.optional(v.array(v.string())),
      }),
    ),
  ),
  /** Words of the interface. The keys are the `strings` of `content/site.json`. */
  strings: v.optional(v.record(v.string(), phrase)),
};

export const siteEntries = {
  ...translatableSiteEntries,
  /** The full address. Its path is the base path. Feeds, the sitemap, canonical links and link previews need it. */
  url: v.optional(webAddress),
  /** A CDN that serves the output's `media/` folder. */
  mediaUrl: v.optional(webAddress),
  /** The language at the root. By default `en`. */
  language: v.optional(languageCode, 'en'),
  /** For dates that name none. By default `UTC`. */
  timeZone: v.optional(timeZone, 'UTC'),
  /** A file in `public/`. By default `favicon.svg`, `.png` or `.ico`. */
  icon: optionalText,
  /** A file in `public/` that is loaded after the theme. By default `site.css`. */
  stylesheet: optionalText,
};

export const authorOptions = v.strictObject({
  /** As it is shown. By default the name that posts use. */
  name: optionalText,
  /** Shown below their posts and on their list. */
  bio: optionalText,
  /** Their own site. */
  url: v.optional(webAddress),
  /** A picture, from the root or `public/`. */
  avatar: optionalText,
});
