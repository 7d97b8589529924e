import { NOT_FOUND_URL, pagePath } from '../../src/model/url.js';
import { defineOutput, type OutputContext, type PageRenderer, type PlannedFile } from './output.js';

const NOT_FOUND_FILE = '404.html';

/** Pages are made only by commands that have a renderer. */
function getRenderer({ renderer }: OutputContext): PageRenderer {
  return renderer as PageRenderer;
}

function planPage(url: string, path: string, owners?: string[]): PlannedFile {
  return {
    path,
    owners,
    page: true,
    hash: (site) => getRenderer(site).hash(url),
    prepare: (site) => getRenderer(site).prepare(url),
    make: (site) => getRenderer(site).html(url),
  };
}

/** The HTML of each URL, and the app that it loads. An app around the blog makes its own pages. */
export const pages = defineOutput({
  name: 'a page',
  group: 'pages',
  rootFiles: [NOT_FOUND_FILE],
  files({ urls, posts, config }) {
    if (config.host) return [];
    // The URLs of lists come before those of posts, and only a post's page has an owner.
    const firstPostIndex = urls.length - posts.length;
    const entryPages = urls.map((url, index) =>
      planPage(url, pagePath(url), index < firstPostIndex ? undefined : [url]),
    );
    const hasNotFoundPage = posts.some((post) => post.url === NOT_FOUND_URL && !post.collection.listed);
    const notFoundUrl = hasNotFoundPage ? NOT_FOUND_URL : `/${NOT_FOUND_FILE}`;
    return [...entryPages, planPage(notFoundUrl, NOT_FOUND_FILE)];
  },
  deferredFiles({ renderer, urls }) {
    if (!renderer) return [];
    const urlsWithoutEntry = renderer.customRouteUrls.filter((url) => !urls.includes(url));
    return [...renderer.assets, ...urlsWithoutEntry.map((url) => planPage(url, pagePath(url)))];
  },
});
