import * as v from 'valibot';
import { onByDefault, optionalText } from './values.js';

const policySources = v.optional(
  v.array(v.pipe(v.string(), v.regex(/^[^\s;,]+$/, 'one source such as "https://example.com"'))),
  [],
);

export const headTag = v.strictObject({
  /** The element's name. */
  tag: v.picklist(['meta', 'link', 'script', 'style']),
  /** `true` for one with no value. */
  attributes: v.optional(
    v.record(
      v.pipe(v.string(), v.regex(/^[a-z][\w:.-]*$/i, "an attribute's name")),
      v.union([v.string(), v.boolean()], 'text, or true for an attribute with no value'),
    ),
    {},
  ),
  /** The code of a script or a style. */
  text: v.optional(
    v.pipe(
      v.string(),
      v.regex(
        /^(?![^]*<(?:\/script|\/style|!--))/i,
        'code with no "</script", "</style" or "<!--" in it: write "<\\/"',
      ),
    ),
  ),
});
export const giscusOptions = v.strictObject({
  /** Such as `owner/name`. */
  repo: v.pipe(v.string(), v.regex(/^[\w.-]+\/[\w.-]+$/, 'a repository such as "owner/name"')),
  /** As giscus.app gives it. */
  repoId: v.string(),
  /** The name of the discussions' category. */
  category: optionalText,
  /** As giscus.app gives it. */
  categoryId: v.string(),
  /** What ties a page to its discussion. By default `pathname`. */
  mapping: v.optional(v.picklist(['pathname', 'url', 'title', 'og:title']), 'pathname'),
  /** The discussion's title must match exactly. On by default. */
  strict: onByDefault,
  /** Shows reactions to the post. On by default. */
  reactions: onByDefault,
  /** Of the box for a new comment. By default `bottom`. */
  inputPosition: v.optional(v.picklist(['top', 'bottom']), 'bottom'),
  /** One of giscus's. By default it follows the page's. */
  theme: optionalText,
});

export const cspEntries = {
  /** More sources of iframes. */
  frames: policySources,
  /** More sources of scripts. */
  scripts: policySources,
  /** More sources of styles. */
  styles: policySources,
  /** More sources of pictures. */
  images: policySources,
  /** More sources of sound and film. */
  media: policySources,
  /** More sources of fonts. */
  fonts: policySources,
  /** More addresses that scripts may call. */
  connect: policySources,
};
