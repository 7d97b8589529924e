import type { Problem } from '../problems/problem.js';
import type { SourceFolder } from './source/source-folder.js';
import type { Conversion } from './text/conversion.js';

export type Values = Record<string, unknown>;

/** One of Postfold's lists: `home`, a collection or a taxonomy by its name, or one term of that. */
export interface ListName {
  name: string;
  term?: string;
  language?: string;
}

/** A post or page of the old site. Its addresses are decoded, and have no base path. */
export interface ForeignPage {
  /** From the top of the source. */
  file: string;
  /** What it was made from, in which the report looks up lines. */
  text: string;
  /** The line of the file on which that starts. */
  line?: number;
  /** `blog`, `pages` or one of the site's `collections`. */
  collection: string;
  /** Within the collection, with no ending. */
  path: string;
  url: string;
  /** Under any names that Postfold reads. Keys that gave its address are ignored. */
  front: Values;
  /** Why it stays unpublished, where its front matter does not say so. */
  withheld?: string;
  /** Why it can't be published, though it may have been. */
  fault?: string;
  language?: string;
  translationKey?: string;
  /** Its id in the old feeds, where that was not its address. A path is below the site's address. */
  feedId?: string;
  /** The folder of the source that its theme put before its pictures' paths. */
  mediaFolder?: string;
  /** It showed this list. With no text of its own it becomes a redirect. */
  list?: ListName;
  /** Steps of a `:::posts` block that ends it. */
  query?: string[];
  /** Its body as Markdown, with its links as they were. */
  convert(work: Conversion): string | Promise<string>;
}

export interface MenuItem {
  label: string;
  url: string;
}

export interface ForeignLanguage {
  label?: string;
  direction?: 'rtl';
  title?: string;
  description?: string;
  menu?: MenuItem[];
}

export interface ForeignCollection {
  /** Of its list, if the old site had one below the top. */
  url?: string;
  title?: string;
  description?: string;
  /** For new posts, in Postfold's terms. */
  pattern?: string;
}

export interface OldFeed {
  url: string;
  format: 'rss' | 'atom';
  list: ListName;
}

/** What every importer makes of its source. */
export interface ForeignSite {
  title?: string;
  description?: string;
  /** With the base path, or that alone where the host is not known. */
  address?: string;
  timeZone?: string;
  language?: string;
  author?: string;
  menu?: MenuItem[];
  /** Beside the main one. */
  languages?: Record<string, ForeignLanguage>;
  authors?: Record<string, { name?: string; bio?: string; url?: string; avatar?: string }>;
  collections?: Record<string, ForeignCollection>;
  /** Beside tags, categories and authors. */
  taxonomies?: string[];
  markdown?: { breaks?: boolean; highlights?: boolean; smartQuotes?: boolean };
  pages: ForeignPage[];
  /** Files that were served as they are, by their URLs. */
  staticFiles: Map<string, string>;
  /** Where a link's file may lie, by the start of the link, such as `@/`. An empty start is tried for any. */
  fileRoots?: [start: string, folder: string][];
  /** Files that the old tool kept from the public, with the reason. They are never copied. */
  privateFiles?: Map<string, string>;
  feeds?: OldFeed[];
  /** A feed with more would bring readers old posts as new. */
  feedLimit?: number;
  lists?: { url: string; list: ListName }[];
  /** Where a term's page and feed were. */
  termUrls?(taxonomy: string, term: string, language?: string): { page?: string; feed?: string } | undefined;
  /** Other hosts that served its own pictures. */
  pictureHosts?: string[];
  /** Its unknown front matter keys were never shown, so they become comments. */
  hasPrivateKeys?: boolean;
  /** Its plugins may have hidden `%%comments%%`, so Postfold goes on doing that. */
  mayHideComments?: boolean;
  problems: Problem[];
}

export interface ImportHints {
  /** The old site's address, where its files don't say. */
  url?: string;
  /** Its posts' URLs, where only code says. */
  pattern?: string;
}

export type ReadSite = (source: SourceFolder, hints: ImportHints) => ForeignSite | Promise<ForeignSite>;
