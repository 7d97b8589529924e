import * as v from 'valibot';
import { offByDefault, onByDefault, optionalText } from './values.js';

const renderer = v.custom<(markdown: string) => string | Promise<string>>(
  (input) => typeof input === 'function',
);
const componentTag = v.pipe(
  v.string(),
  v.regex(/^[a-z][a-z\d]*(?:-[a-z\d]+)+$/, 'a tag in small letters with a dash, such as "app-counter"'),
);

export const markdownOptions = v.strictObject({
  /** The engine that turns Markdown into HTML: `commonmark` (the default), `showdown`, or a function. */
  engine: v.optional(
    v.union([v.picklist(['commonmark', 'showdown']), renderer], '"commonmark", "showdown" or a function'),
    'commonmark',
  ),
  /** Set this to `sanitize` to remove scripts and other unsafe HTML from posts. The default is `allow`. */
  html: v.optional(v.picklist(['allow', 'sanitize']), 'allow'),
  /** The tags of the components that are kept when HTML is sanitized. */
  components: v.optional(v.array(componentTag), []),
  /** `:rocket:` becomes an emoji. On by default. */
  emoji: onByDefault,
  /** `[[Title]]` links to a post. On by default. */
  wikiLinks: onByDefault,
  /** Publishes each post's Markdown, without front matter. On by default. */
  source: onByDefault,
  /** Adds a file named `post#anything.md` to the end of `post.md`, as an update. On by default. */
  updates: onByDefault,
  /** Removes other tools' comments, such as `%%note%%`, from all output. On by default. */
  privateComments: onByDefault,
  /** `$x$` and `$$x$$` become MathML. On by default. */
  math: onByDefault,
  /** Treats inline code with dollar signs around it as math too. Off by default. */
  codeMath: offByDefault,
  /** A `mermaid` code block becomes a diagram. On by default. */
  mermaid: onByDefault,
  /** `> [!NOTE]` becomes a box. On by default. */
  alerts: onByDefault,
  /**
   * Turns all `:::name` blocks on or off, or single ones, as in `{ youtube: false }`. All are on by default.
   */
  blocks: v.optional(
    v.union(
      [v.boolean(), v.record(v.string(), v.boolean())],
      'true, false or an object such as { youtube: false }',
    ),
    true,
  ),
  /** Lets a code block's first line set a title, marked lines and line numbers. On by default. */
  codeOptions: onByDefault,
  /** Lets a code block show a file, as with `include=./a.ts`. On by default. */
  include: onByDefault,
  /** `## Title {#my-id}` sets a heading's id. On by default. */
  headingIds: onByDefault,
  /** Turns straight quotes into the curly quotes of the post's language. Off by default. */
  smartQuotes: offByDefault,
  /** `==text==` is highlighted. */
  highlights: offByDefault,
  /** Each line end within a paragraph is a line break. */
  breaks: offByDefault,
  /** Fills in `{{ site.title }}` and `{{ page.key }}` in prose. */
  variables: offByDefault,
  /** The attributes that are added to links to other sites. */
  externalLinks: v.optional(
    v.strictObject({
      /** The `target` attribute, such as `_blank`. */
      target: optionalText,
      /** The `rel` attribute, such as `noopener`. */
      rel: optionalText,
    }),
    {},
  ),
});
