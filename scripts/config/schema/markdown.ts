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
  /** What turns Markdown into HTML: `commonmark` by default, `showdown`, or a function. */
  engine: v.optional(
    v.union([v.picklist(['commonmark', 'showdown']), renderer], '"commonmark", "showdown" or a function'),
    'commonmark',
  ),
  /** `sanitize` takes scripts and other unsafe HTML out of posts. */
  html: v.optional(v.picklist(['allow', 'sanitize']), 'allow'),
  /** The tags of components that sanitizing allows. */
  components: v.optional(v.array(componentTag), []),
  /** `:rocket:` becomes an emoji. On by default. */
  emoji: onByDefault,
  /** `[[Title]]` links to a post. On by default. */
  wikiLinks: onByDefault,
  /** Publishes each post's Markdown, without front matter. On by default. */
  source: onByDefault,
  /** `post#anything.md` is added to the end of `post.md`. On by default. */
  updates: onByDefault,
  /** Other tools' comments, such as `%%note%%`, are in no output. On by default. */
  privateComments: onByDefault,
  /** `$x$` and `$$x$$` become MathML. On by default. */
  math: onByDefault,
  /** Inline code with dollars around it is math too. */
  codeMath: offByDefault,
  /** A `mermaid` fence becomes a drawing. On by default. */
  mermaid: onByDefault,
  /** `> [!NOTE]` becomes a box. On by default. */
  alerts: onByDefault,
  /** `:::name` blocks: all, none, or all but some, as in `{ youtube: false }`. */
  blocks: v.optional(
    v.union(
      [v.boolean(), v.record(v.string(), v.boolean())],
      'true, false or an object such as { youtube: false }',
    ),
    true,
  ),
  /** A fence's label may give a title, marked lines and line numbers. On by default. */
  codeOptions: onByDefault,
  /** A fence's `include=./a.ts` shows that file. On by default. */
  include: onByDefault,
  /** `## Title {#own-id}` names a heading's id. On by default. */
  headingIds: onByDefault,
  /** Quotes curl as the post's language has it. */
  smartQuotes: offByDefault,
  /** `==text==` is highlighted. */
  highlights: offByDefault,
  /** Each line end within a paragraph is a line break. */
  breaks: offByDefault,
  /** Fills in `{{ site.title }}` and `{{ page.key }}` in prose. */
  variables: offByDefault,
  /** Attributes for links to other sites. */
  externalLinks: v.optional(
    v.strictObject({
      /** Such as `_blank`. */
      target: optionalText,
      /** Such as `noopener`. */
      rel: optionalText,
    }),
    {},
  ),
});
