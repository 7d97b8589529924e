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
const interfaceString = v.union(
  [
    v.string(),
    v.strictObject({
      /** The text for counts in the language's plural category "zero". */
      zero: optionalText,
      /** The text for counts in the language's plural category "one". */
      one: optionalText,
      /** The text for counts in the language's plural category "two". */
      two: optionalText,
      /** The text for counts in the language's plural category "few". */
      few: optionalText,
      /** The text for counts in the language's plural category "many". */
      many: optionalText,

      /** The text for every other count. `{count}` is replaced by the number. */
      other: v.string(),
    }),
  ],
  'text, or plural forms such as { one: "...", other: "..." }',
);

export const translatableSiteEntries = {
  /** The site's title, which is shown in the header, in each page's title and in feeds. */
  title: optionalText,
  /** The site's description, which is shown on the home page and in feeds. */
  description: optionalText,
  /** The picture in the header, as a path from the site's root or from `public/`. */
  logo: optionalText,
  /** The link preview picture of pages that have none of their own. */
  image: optionalText,
  /** The author of posts that name none. */
  author: optionalText,
  /** The main menu. By default it links to the collections, the tags, the archive and up to three pages. */
  navigation: menu,
  /** The links in the footer. */
  social: menu,
  /** A line of text in the footer. */
  footer: optionalText,
  /** Columns of links and text, which are shown above the footer's line of text. */
  footerColumns: v.optional(
    v.array(
      v.strictObject({
        /** The column's heading. */
        title: v.string(),
        /** The column's links. */
        links: menu,
        /**
         * Lines of text below the links, such as an address. An email address, or a phone number that starts
         * with `+`, becomes a link.
         */
        lines: v.optional(v.array(v.string())),
      }),
    ),
  ),
  /** Replaces texts of the interface. `content/site.json` lists the keys under `strings`. */
  strings: v.optional(v.record(v.string(), interfaceString)),
};

export const siteEntries = {
  ...translatableSiteEntries,
  /**
   * The site's full address, whose path is the base path. Feeds, the sitemap, canonical links and link
   * previews need it.
   */
  url: v.optional(webAddress),
  /** The address of a CDN that serves the output's `media/` folder. */
  mediaUrl: v.optional(webAddress),
  /** The default language, whose URLs have no prefix. The default is `en`. */
  language: v.optional(languageCode, 'en'),
  /** The time zone of dates that name none. The default is `UTC`. */
  timeZone: v.optional(timeZone, 'UTC'),
  /** The site's icon, a file in `public/`. The default is `favicon.svg`, `favicon.png` or `favicon.ico`. */
  icon: optionalText,
  /** A stylesheet in `public/` that is loaded after the theme. The default is `site.css`. */
  stylesheet: optionalText,
};

export const authorOptions = v.strictObject({
  /** The name to show. The default is the name that posts use. */
  name: optionalText,
  /** A short biography, which is shown below the author's posts and on their list. */
  bio: optionalText,
  /** The address of the author's website. */
  url: v.optional(webAddress),
  /** The author's picture, as a path from the site's root or from `public/`. */
  avatar: optionalText,
});
