// The blog is a "guest" when it runs inside someone else's Angular app, which Angular's own builder builds.

/** The folder, relative to the workspace, from which Angular's builder copies the blog's files as assets. */
export const GUEST_ASSETS = '.postfold/assets';

/**
 * A file replacement in angular.json names this file, since that is the only way to make Angular's builder stop when
 * the content is missing. The builder's error shows only the file's name, so the name is the message.
 */
export const CONTENT_MARKER = `${GUEST_ASSETS}/.postfold/The blog has no content yet. Run 'npm run build' to make it.json`;

/** The key on `globalThis` under which a built server keeps a function that reads the blog's JSON from disk. */
export const SERVER_READER = Symbol.for('postfold.read');

export interface ServerGlobals {
  [SERVER_READER]?: (path: string) => Promise<unknown>;
}

/** Lists the URL of each page for Angular to prerender. It includes hidden posts, so it is not copied as an asset. */
export const PAGE_LIST_FILE = `${GUEST_ASSETS}/.postfold/pages.json`;
