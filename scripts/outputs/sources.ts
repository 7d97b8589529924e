import { defineOutput } from './output.js';

/** Each post's Markdown beside its page. Front matter is left out, as it may hold private keys. */
export const sources = defineOutput({
  name: "a post's Markdown",
  group: 'content',
  files: ({ sourceUrls }) =>
    [...sourceUrls].map(([url, sourceUrl]) => ({
      path: sourceUrl.slice(1),
      key: ({ bodies }) => bodies.get(url)?.linked.key ?? '',
      make: ({ bodies }) => bodies.get(url)?.markdown() ?? '',
    })),
});
