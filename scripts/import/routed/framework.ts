import type { Values } from '../foreign-site.js';
import type { Literals } from '../source/literals.js';
import type { DynamicRoute } from './routes.js';

/** A framework whose content lies in folders, and whose routes are code. */
export interface Framework {
  /** Folders that hold posts, or a folder for each collection. */
  contentFolders: string[];
  /** True if a folder of content may start with `_`. A file never may. */
  readsUnderscoredFolders?: boolean;
  /** Folders whose Markdown files are routes themselves. */
  pageFolders: string[];
  /** The route of a file in one of `pageFolders`, from its path without the extension. */
  toPageRoute?(path: string): string;
  routes: DynamicRoute[];
  /** A collection's URL pattern, where something other than a route sets it. */
  findPattern?(name: string, folder: string): string | undefined;
  /** @param path the path within the collection, without the extension and without `/index`. */
  toSlug(path: string, front: Values): string;
  /** A post's whole URL, where its front matter sets that. */
  findExplicitUrl?(front: Values): string | undefined;
  trailingSlash: boolean;
  staticFiles: Map<string, string>;
  config: Literals;
  feedUrl?: string;
}
