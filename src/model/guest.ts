// The blog is a "guest" when it runs inside someone else's Angular app, which Angular's own builder builds.

export const BLOG_BUILDER = 'postfold:build';

/** The environment variable in which that builder gives the path of its list of pages to the app's server routes. */
export const PAGE_LIST_VARIABLE = 'POSTFOLD_PAGE_LIST';

/** The folder, relative to the blog's root, from which Angular's builder copies the blog's files as assets. */
export const GUEST_ASSETS = '.postfold/assets';

/**
 * In an app that `postfold ng` wraps, a file replacement in angular.json names this file, to make Angular's builder stop
 * when the content is missing. The builder's error shows only the file's name, so the name is the message.
 */
export const CONTENT_MARKER = `${GUEST_ASSETS}/.postfold/The blog has no content yet. Run 'npm run build' to make it.json`;

/** The key on `globalThis` under which a built server keeps a function that reads the blog's JSON from disk. */
export const SERVER_READER = Symbol.for('postfold.read');

export interface ServerGlobals {
  [SERVER_READER]?: (path: string) => Promise<unknown>;
}

/**
 * In an app that `postfold ng` wraps, this lists the URL of each page for Angular to prerender. It includes hidden posts,
 * so it is not copied as an asset.
 */
export const PAGE_LIST_FILE = `${GUEST_ASSETS}/.postfold/pages.json`;
