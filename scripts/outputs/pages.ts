import { NOT_FOUND_URL, pagePath } from '../../src/model/url.js';
import { defineOutput, type OutputContext, type PageRenderer, type PlannedFile } from './output.js';

const NOT_FOUND = '404.html';

function pageAt(url: string, path: string, owners?: string[]): PlannedFile {
  const rendererOf = ({ renderer }: OutputContext): PageRenderer => renderer as PageRenderer;
  return {
    path,
    owners,
    page: true,
    hash: (site) => rendererOf(site).hash(url),
    prepare: (site) => rendererOf(site).prepare(url),
    make: (site) => rendererOf(site).html(url),
  };
}

/** The HTML of each URL, and the app that it loads. An app around the blog makes its own. */
export const pages = defineOutput({
  name: 'a page',
  group: 'pages',
  rootFiles: [NOT_FOUND],
  files({ urls, posts, config }) {
    const firstPost = urls.length - posts.length;
    const ofEntries = urls.map((url, index) =>
      pageAt(url, pagePath(url), index < firstPost ? undefined : [url]),
    );
    const own = posts.some((post) => post.url === NOT_FOUND_URL && !post.collection.listed);
    return config.host ? [] : [...ofEntries, pageAt(own ? NOT_FOUND_URL : `/${NOT_FOUND}`, NOT_FOUND)];
  },
  deferredFiles: ({ renderer, urls }) => [
    ...(renderer?.assets ?? []),
    ...(renderer?.ownUrls ?? [])
      .filter((url) => !urls.includes(url))
      .map((url) => pageAt(url, pagePath(url))),
  ],
});
