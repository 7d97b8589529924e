import * as v from 'valibot';
import { onByDefault, optionalText } from './values.js';

const policySources = v.optional(
  v.array(v.pipe(v.string(), v.regex(/^[^\s;,]+$/, 'one source such as "https://example.com"'))),
  [],
);

export const headTag = v.strictObject({
  /** The element's name. */
  tag: v.picklist(['meta', 'link', 'script', 'style']),
  /** The element's attributes. Use `true` for an attribute with no value. */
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
  /** The GitHub repository that holds the discussions, such as `owner/name`. */
  repo: v.pipe(v.string(), v.regex(/^[\w.-]+\/[\w.-]+$/, 'a repository such as "owner/name"')),
  /** The repository's id, as giscus.app shows it. */
  repoId: v.string(),
  /** The name of the discussions' category. */
  category: optionalText,
  /** The category's id, as giscus.app shows it. */
  categoryId: v.string(),
  /** How a page is matched to its discussion. The default is `pathname`. */
  mapping: v.optional(v.picklist(['pathname', 'url', 'title', 'og:title']), 'pathname'),
  /** Requires the discussion's title to match exactly. On by default. */
  strict: onByDefault,
  /** Shows reactions to the post. On by default. */
  reactions: onByDefault,
  /** Where the box for a new comment goes. The default is `bottom`. */
  inputPosition: v.optional(v.picklist(['top', 'bottom']), 'bottom'),
  /** The name of a giscus theme. By default, comments follow the page's theme. */
  theme: optionalText,
});

export const cspEntries = {
  /** Further sources that iframes may be loaded from. */
  frames: policySources,
  /** Further sources that scripts may be loaded from. */
  scripts: policySources,
  /** Further sources that styles may be loaded from. */
  styles: policySources,
  /** Further sources that pictures may be loaded from. */
  images: policySources,
  /** Further sources that audio and video may be loaded from. */
  media: policySources,
  /** Further sources that fonts may be loaded from. */
  fonts: policySources,
  /** Further addresses that scripts may send requests to. */
  connect: policySources,
};
