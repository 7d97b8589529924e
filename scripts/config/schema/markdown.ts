import * as v from 'valibot';
import { off, on, text } from './values.js';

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
  emoji: on,
  /** `[[Title]]` links to a post. On by default. */
  wikiLinks: on,
  /** Publishes each post's Markdown, without front matter. On by default. */
  source: on,
  /** `post#anything.md` is added to the end of `post.md`. On by default. */
  updates: on,
  /** Other tools' comments, such as `%%note%%`, are in no output. On by default. */
  privateComments: on,
  /** `$x$` and `$$x$$` become MathML. On by default. */
  math: on,
  /** Inline code with dollars around it is math too. */
  codeMath: off,
  /** A `mermaid` fence becomes a drawing. On by default. */
  mermaid: on,
  /** `> [!NOTE]` becomes a box. On by default. */
  alerts: on,
  /** `:::name` blocks: all, none, or all but some, as in `{ youtube: false }`. */
  blocks: v.optional(
    v.union(
      [v.boolean(), v.record(v.string(), v.boolean())],
      'true, false or an object such as { youtube: false }',
    ),
    true,
  ),
  /** A fence's label may give a title, marked lines and line numbers. On by default. */
  codeOptions: on,
  /** A fence's `include=./a.ts` shows that file. On by default. */
  include: on,
  /** `## Title {#own-id}` names a heading's id. On by default. */
  headingIds: on,
  /** Quotes curl as the post's language has it. */
  smartQuotes: off,
  /** `==text==` is highlighted. */
  highlights: off,
  /** Each line end within a paragraph is a line break. */
  breaks: off,
  /** Fills in `{{ site.title }}` and `{{ page.key }}` in prose. */
  variables: off,
  /** Attributes for links to other sites. */
  externalLinks: v.optional(
    v.strictObject({
      /** Such as `_blank`. */
      target: text,
      /** Such as `noopener`. */
      rel: text,
    }),
    {},
  ),
});
