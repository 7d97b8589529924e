import type { Picture, PostSummary } from './post.js';

export type { Picture };

/** The version of the JSON. It is raised only when an app that is already open could no longer read the new JSON. */
export const FORMAT_VERSION = 1;

export interface PageLink {
  title: string;
  url: string;
}

/** A date and its label. The label is formatted at build time, so that a reader's time zone can't change the day. */
export interface ShownDate {
  iso: string;
  label: string;
}

export interface TocItem {
  id: string;
  title: string;
  children: TocItem[];
}

export interface HeadTag {
  tag: 'meta' | 'link' | 'script';
  attributes: Record<string, string>;
  text?: string;
}

export interface Head {
  title: string;
  tags: HeadTag[];
}

/** Why a post would be left out of a production build. */
export type Unpublished = 'draft' | 'future';

export interface Card extends PageLink {
  /** See `PostEntry.titlePieces`. */
  titlePieces?: string[];
  excerpt: string;
  language: string;
  date?: ShownDate;
  picture?: Picture;
  tags: PageLink[];
  sticky?: boolean;
  /** In a list of events, the heading to show above this card. Only the first card of a section has it. */
  section?: string;
  unpublished?: Unpublished;
}

export interface Byline {
  name: string;
  /** The URL of the list of this author's posts. */
  url?: string;
  website?: string;
  bio?: string;
  avatar?: Picture;
}

interface EntryBase {
  formatVersion: number;
  url: string;
  language: string;
  /** The language switcher's targets, by language: the translation if there is one, or else the nearest list. */
  alternates?: Record<string, string>;
  /** Absent while the page hydrates, as the document has it already. */
  head?: Head;
}

export interface PostEntry extends EntryBase, PostSummary {
  kind: 'post';
  /** Absent while the page hydrates, as the document has it already. */
  html?: string;
  /** Set if the title has code in it. The pieces alternate between text and code, and start with text. */
  titlePieces?: string[];
  toc: TocItem[];
  /** The direction of the post's text, which may be in another language than the site. */
  direction: 'ltr' | 'rtl';
  /** False for a page such as "About", which shows no date, authors or reading time. */
  article: boolean;
  date?: ShownDate;
  updated?: ShownDate;
  readingMinutes: number;
  picture?: Picture;
  bylines: Byline[];
  terms: PageLink[];
  breadcrumbs: PageLink[];
  previous?: PageLink;
  next?: PageLink;
  related: PageLink[];
  links: PageLink[];
  backlinks: PageLink[];
  /** The path of the post's Markdown. */
  source?: string;
  unpublished?: Unpublished;
  /** The term by which giscus finds this post's discussion. It is set where the path would match another post's. */
  commentTerm?: string;
}

export interface Term extends PageLink {
  count: number;
}

export interface Paging {
  page: number;
  pages: number;
  first: string;
  previous?: string;
  next?: string;
}

export interface ListEntry extends EntryBase {
  kind: 'list';
  title: string;
  description?: string;
  breadcrumbs: PageLink[];
  items: Card[];
  /** On the index of a taxonomy: its tags, authors or years. */
  terms?: Term[];
  paging?: Paging;
  /** On the home page, the site's authors. */
  writers?: Byline[];
  /** On the home page, links to the lists that have more posts. */
  more?: PageLink[];
}

export interface NotFoundEntry extends EntryBase {
  kind: 'not-found';
}

/** What `content<url>/entry.json` holds. */
export type Entry = PostEntry | ListEntry | NotFoundEntry;

/** The entry of an old URL. It is written only where the blog is a guest in someone else's app. */
export interface RedirectEntry {
  kind: 'redirect';
  formatVersion: number;
  url: string;
  to: string;
}
