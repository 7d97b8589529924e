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
  /** Its title, address, menu and language. Other keys are yours, and are published in `content/site.json`. */
  site: v.optional(v.looseObject(siteEntries), {}),
  /** Folders of posts, by name. `blog` and `pages` are there unless they are `false`. */
  collections: v.optional(v.record(identifier, orFalse(collectionOptions)), {}),
  /** More languages, each under its code as a prefix. */
  languages: v.optional(v.record(languageCode, languageOptions), {}),
  /** Front matter keys that get lists. `tags`, `categories`, `authors` and `archive` do unless they are `false`. */
  taxonomies: v.optional(v.record(identifier, orFalse(taxonomyOptions)), {}),
  /** By the name that posts use. */
  authors: v.optional(v.record(v.string(), authorOptions), {}),
  /** Old paths, and the page or list that each leads to now. The old path of a feed serves that feed. */
  redirects: v.optional(v.record(v.string(), v.string()), {}),
  /** A post without `published: true`, or a date there, is a draft. */
  requirePublished: offByDefault,
  /** Links, canonicals, feeds and the sitemap end in `/`, for hosts that redirect there. */
  trailingSlash: offByDefault,
  /** The engine, and each feature's switch. */
  markdown: v.optional(markdownOptions, {}),
  /** The sizes and quality of pictures. */
  images: v.optional(imageOptions, {}),
  /** Tags for the head of every page. */
  head: v.optional(v.array(headTag), []),
  /** Comments below each post. */
  comments: v.optional(
    v.strictObject({
      /** The values that giscus.app gives for a repository. */
      giscus: giscusOptions,
    }),
  ),
  /** The form of the `:::contact` block. */
  contact: v.optional(
    v.strictObject({
      /** Where it posts: a form service's address, or `/_contact` for Postfold's own function. */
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
  /** Full-text search with Pagefind. On by default. */
  search: onByDefault,
  /** Writes `feed.xml` and `atom.xml`, in full text. On by default. */
  feeds: feature(
    {
      /** Posts in a feed. By default 20. */
      limit: v.optional(positiveInteger, 20),
      /** Each tag has feeds too. */
      perTag: offByDefault,
      /** Paths or globs to leave out, with all that lies below them. */
      exclude: textList,
    },
    true,
  ),
  /** Puts a Content-Security-Policy into every page. */
  csp: feature(cspEntries, false),
  /** Where `postfold deploy` publishes. Flags and the environment come first. */
  deploy: v.optional(deployOptions, {}),
  /** Hooks that change posts and add blocks and files. */
  plugins: v.optional(v.array(plugin as unknown as v.GenericSchema<Plugin>), []),
});

export type CoreConfig = v.InferInput<typeof configSchema>;
export type ValidConfig = v.InferOutput<typeof configSchema>;
