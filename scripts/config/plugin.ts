import type { Entry } from '../../src/model/entry.js';
import type { PostMeta, PostSummary } from '../../src/model/post.js';
import type { PostQuery } from '../../src/model/query.js';

export interface HtmlElement {
  type: 'element';
  tag: string;
  attributes: Record<string, string>;
  children: HtmlNode[];
}

export interface HtmlText {
  type: 'text';
  value: string;
}

/** Finished HTML that is written out unchanged, such as a comment or highlighted code. */
export interface HtmlRaw {
  type: 'raw';
  value: string;
}

export type HtmlNode = HtmlElement | HtmlText | HtmlRaw;

/** The post that a hook is working on. */
export interface PluginPage {
  readonly file: string;
  readonly meta: Readonly<PostMeta>;
  warn(message: string, mend: string): void;
}

/** What an author wrote between `:::name argument key="value"` and `:::`. */
export interface Block {
  argument: string;
  options: Record<string, string>;
  /** The content as it was typed. */
  text: string;
  /** The content as it was rendered. */
  children: HtmlNode[];
}

export interface PluginPost extends PostSummary {
  readonly file: string;
  /** The code of the site language that it is published under. */
  readonly locale: string;
  /** False for a page that is in no list, such as "About". */
  readonly listed: boolean;
  readonly html: string;
  /** Changes whenever the HTML or the Markdown does, which makes it a cheap key for `cached`. */
  readonly bodyKey: string;
  /** The HTML with every URL made absolute, as a feed needs it. */
  portableHtml(): string;
  /** The post's Markdown, without its front matter. */
  markdown(): string;
}

export interface PluginSite {
  /** Every post and page that is not hidden, newest first. */
  readonly posts: readonly PluginPost[];
  /** The data of every page of the site, including hidden posts. */
  readonly entries: readonly Entry[];
  /** Starts a query over the listed posts, like `injectPosts()` in the app. */
  query(): PostQuery<PluginPost>;
  /** Returns the full address of a URL such as `/blog/a`, or its encoded path if `site.url` is not set. */
  address(url: string): string;
  /**
   * Returns the files that were made for the same `key` in an earlier build. If there are none, it calls
   * `make`.
   */
  cached(key: string, make: () => Promise<EmittedFile[]>): Promise<EmittedFile[]>;
}

export interface EmittedFile {
  /** The file's path, relative to the output folder. */
  path: string;
  /**
   * The file's content. A function is called only if the output has no file that was made for the same `key`.
   */
  content: string | Uint8Array | (() => string | Uint8Array);
  key?: string;
  /** Set this if the path changes whenever the content does, so that the file may be cached forever. */
  immutable?: boolean;
}

export interface Plugin {
  /** The plugin's name, which error messages show. */
  name: string;
  /** Changes a post's `meta` or `excerpt` in place, before lists are made. */
  entry?(post: PostSummary & { readonly file: string }): void | Promise<void>;
  /** Changes a post's HTML tree in place, before its links are resolved. */
  html?(tree: HtmlElement, page: PluginPage): void;
  /** Adds `:::name` blocks. Each returns nodes, whose text is escaped, or a string of HTML, which is not. */
  blocks?: Record<string, (block: Block, page: PluginPage) => HtmlNode | HtmlNode[] | string>;
  /** Adds files to the output. */
  emit?(site: PluginSite): EmittedFile[] | Promise<EmittedFile[]>;
}
