/** From the root of a workspace: where the blog's files wait for Angular's builder, which copies them as assets. */
export const GUEST_ASSETS = '.postfold/assets';

/**
 * A file replacement names this file, as that is the one way to have Angular's own builder stop when the content
 * is missing. Its message has only the name.
 */
export const CONTENT_MARKER = `${GUEST_ASSETS}/.postfold/The blog has no content yet. Run 'npm run build' to make it.json`;

/** Where a built server keeps a function that reads the blog's JSON from its disk. */
export const SERVER_READER = Symbol.for('postfold.read');

export interface ServerGlobals {
  [SERVER_READER]?: (path: string) => Promise<unknown>;
}

/** The URL of each page, for Angular to prerender. It has the hidden posts', and so is no asset. */
export const PAGE_LIST_FILE = `${GUEST_ASSETS}/.postfold/pages.json`;
