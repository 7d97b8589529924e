import type { Problem } from '../problems/problem.js';
import type { SourceFolder } from './source/source-folder.js';
import type { Conversion } from './text/conversion.js';

export type Values = Record<string, unknown>;

/** Names one of Postfold's lists: `home`, a collection, a taxonomy, or one term of a taxonomy. */
export interface ListName {
  name: string;
  term?: string;
  language?: string;
}

/** A post or page of the old site. Its addresses are decoded, and have no base path. */
export interface ForeignPage {
  /** The path of its file, from the top of the source. */
  file: string;
  /** The page's source text, in which the report looks up line numbers. */
  text: string;
  /** The line of the file on which `text` starts. */
  line?: number;
  /** `blog`, `pages` or one of the site's `collections`. */
  collection: string;
  /** Its path within the collection, without an extension. */
  path: string;
  url: string;
  /** Its front matter, under any key names that Postfold reads. Keys that gave its address are ignored. */
  front: Values;
  /** Why it stays unpublished, where its front matter does not say so. */
  withheld?: string;
  /** Why it can't be published, though the old site may have shown it. */
  fault?: string;
  language?: string;
  translationKey?: string;
  /** Its id in the old feeds, where that was not its address. A path counts from the site's address. */
  feedId?: string;
  /** The folder of the source that its theme put before its pictures' paths. */
  mediaFolder?: string;
  /** The list that the page showed. If the page has no text of its own, it becomes a redirect. */
  list?: ListName;
  /** The steps of a `:::posts` block to put at the end of the page. */
  query?: string[];
  /** Converts the body to Markdown, and leaves its links as they were. */
  convert(conversion: Conversion): string | Promise<string>;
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
  /** The URL of its list, if the old site had such a list apart from the home page. */
  url?: string;
  title?: string;
  description?: string;
  /** The URL pattern for new posts, in Postfold's syntax. */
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
  /** The site's address with its base path, or the base path alone if the host is not known. */
  address?: string;
  timeZone?: string;
  language?: string;
  author?: string;
  menu?: MenuItem[];
  /** The languages other than the main language. */
  languages?: Record<string, ForeignLanguage>;
  authors?: Record<string, { name?: string; bio?: string; url?: string; avatar?: string }>;
  collections?: Record<string, ForeignCollection>;
  /** The taxonomies other than tags, categories and authors. */
  taxonomies?: string[];
  markdown?: { breaks?: boolean; highlights?: boolean; smartQuotes?: boolean };
  pages: ForeignPage[];
  /** Files that were served as they are, by their URLs. */
  staticFiles: Map<string, string>;
  /** The folder that the start of a link stands for, such as `@/`. An empty start is tried for every link. */
  fileRoots?: [start: string, folder: string][];
  /** Files that the old tool kept from the public, with the reason. They are never copied. */
  privateFiles?: Map<string, string>;
  feeds?: OldFeed[];
  /** The number of posts in the old feeds. A longer feed would show readers old posts as new. */
  feedLimit?: number;
  lists?: { url: string; list: ListName }[];
  /** Gives the old URLs of a term's page and feed. */
  termUrls?(taxonomy: string, term: string, language?: string): { page?: string; feed?: string } | undefined;
  /** Other hosts that served its own pictures. */
  pictureHosts?: string[];
  /** True if the old site never showed unknown front matter keys, which then become comments. */
  hasPrivateKeys?: boolean;
  /** True if the old site's plugins may have hidden `%%comments%%`, so that Postfold must hide them too. */
  mayHideComments?: boolean;
  problems: Problem[];
}

export interface ImportHints {
  /** The old site's address, where its files don't say. */
  url?: string;
  /** The pattern of the posts' URLs, for a site that sets them only in code. */
  pattern?: string;
}

export type ReadSite = (source: SourceFolder, hints: ImportHints) => ForeignSite | Promise<ForeignSite>;
