import * as v from 'valibot';
import type { Plugin } from '../plugin.js';
import { deployOptions } from './deploy.js';
import { giscusOptions, headTag, cspEntries } from './head.js';
import { imageOptions } from './images.js';
import { languageOptions } from './languages.js';
import { collectionOptions, taxonomyOptions } from './lists.js';
import { markdownOptions } from './markdown.js';
import { authorOptions, siteEntries } from './site.js';
import {
  positiveInteger,
  feature,
  languageCode,
  identifier,
  offByDefault,
  onByDefault,
  orFalse,
  optionalText,
  textList,
} from './values.js';

const hook = v.optional(v.function());
const plugin = v.strictObject({
  name: v.string(),
  entry: hook,
  html: hook,
  blocks: v.optional(v.record(identifier, v.function())),
  emit: hook,
});

export const configSchema = v.strictObject({
  /**
   * The site's title, address, menu and language. You may add your own keys, which are published in
   * `content/site.json`.
   */
  site: v.optional(v.looseObject(siteEntries), {}),
  /** The folders of posts, by name. `blog` and `pages` exist unless you set them to `false`. */
  collections: v.optional(v.record(identifier, orFalse(collectionOptions)), {}),
  /** The site's other languages, by code. Each is published with its code as a URL prefix. */
  languages: v.optional(v.record(languageCode, languageOptions), {}),
  /**
   * The front matter keys whose values get list pages. `tags`, `categories`, `authors` and `archive` do
   * unless you set them to `false`.
   */
  taxonomies: v.optional(v.record(identifier, orFalse(taxonomyOptions)), {}),
  /** Details of each author, by the name that posts use. */
  authors: v.optional(v.record(v.string(), authorOptions), {}),
  /**
   * Maps each old path to the page or list that it leads to now. The old path of a feed serves a copy of that
   * feed.
   */
  redirects: v.optional(v.record(v.string(), v.string()), {}),
  /** Treats a post as a draft unless its `published` key is `true` or a date. Off by default. */
  requirePublished: offByDefault,
  /**
   * Ends page URLs with `/` in links, canonical links, feeds and the sitemap, for hosts that redirect to that
   * form.
   */
  trailingSlash: offByDefault,
  /** Chooses the Markdown engine, and turns each Markdown feature on or off. */
  markdown: v.optional(markdownOptions, {}),
  /** The sizes and quality of pictures. */
  images: v.optional(imageOptions, {}),
  /** The tags to add to the `<head>` of every page. */
  head: v.optional(v.array(headTag), []),
  /** Shows readers' comments below each post. */
  comments: v.optional(
    v.strictObject({
      /** The values that giscus.app gives for a repository. */
      giscus: giscusOptions,
    }),
  ),
  /** The settings of the form that the `:::contact` block shows. */
  contact: v.optional(
    v.strictObject({
      /**
       * Where the form sends messages: a form service's address, or `/_contact` for Postfold's own function.
       */
      endpoint: v.optional(
        v.pipe(
          v.string(),
          v.regex(/^(?:https?:\/\/[^\s/]|\/(?![/\\]))\S*$/, 'a full address, or a path such as "/_contact"'),
        ),
      ),
      /** The bucket that `postfold messages` reads. */
      bucket: optionalText,
    }),
    {},
  ),
  /** Adds full-text search with Pagefind. On by default. */
  search: onByDefault,
  /** Writes `feed.xml` and `atom.xml`, with the full text of each post. On by default. */
  feeds: feature(
    {
      /** How many posts a feed holds. The default is 20. */
      limit: v.optional(positiveInteger, 20),
      /** Writes feeds for each tag too. Off by default. */
      perTag: offByDefault,
      /** The paths or globs to leave out. Everything below them is left out too. */
      exclude: textList,
    },
    true,
  ),
  /** Puts a Content-Security-Policy into every page. */
  csp: feature(cspEntries, false),
  /**
   * Where `postfold deploy` publishes. Command-line flags and environment variables override these settings.
   */
  deploy: v.optional(deployOptions, {}),
  /** Plugins, whose hooks can change posts and add blocks and files. */
  plugins: v.optional(v.array(plugin as unknown as v.GenericSchema<Plugin>), []),
});

export type CoreConfig = v.InferInput<typeof configSchema>;
export type ValidConfig = v.InferOutput<typeof configSchema>;
