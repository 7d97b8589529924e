import type { PostSummary } from './post.js';

/** Raised only when an app that is already open could no longer read the JSON. */
export const FORMAT_VERSION = 1;

export interface PageLink {
  title: string;
  url: string;
}

export interface Picture {
  src: string;
  alt: string;
  srcset?: string;
  width?: number;
  height?: number;
}

/** A date with its wording, which is made at build time so that no reader's time zone moves it. */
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
  /** As in a post's entry. */
  titlePieces?: string[];
  excerpt: string;
  language: string;
  date?: ShownDate;
  picture?: Picture;
  tags: PageLink[];
  sticky?: boolean;
  /** In a list of events: the heading that this card is the first under. */
  section?: string;
  unpublished?: Unpublished;
}

export interface Byline {
  name: string;
  /** The list of this author's posts. */
  url?: string;
  website?: string;
  bio?: string;
  avatar?: Picture;
}

interface EntryBase {
  formatVersion: number;
  url: string;
  language: string;
  /** Where the language switcher leads, by language: a translation, else the nearest list. */
  alternates?: Record<string, string>;
  /** Absent while the page hydrates, as the document has it already. */
  head?: Head;
}

export interface PostEntry extends EntryBase, PostSummary {
  kind: 'post';
  /** Absent while the page hydrates, as the document has it already. */
  html?: string;
  /** Where the title has code in it: its pieces, every second one of which is code. */
  titlePieces?: string[];
  toc: TocItem[];
  /** Of the post's own text, which may be in another language than the site. */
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
  /** What giscus finds its discussion by, where its path would find another post's. */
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
  /** On the home page: who writes here. */
  writers?: Byline[];
  /** On the home page: the lists that go on from it. */
  more?: PageLink[];
}

export interface NotFoundEntry extends EntryBase {
  kind: 'not-found';
}

/** What `content<url>/entry.json` holds. */
export type Entry = PostEntry | ListEntry | NotFoundEntry;

/** What the file of an old URL holds, where the blog is a guest in an app. */
export interface RedirectEntry {
  kind: 'redirect';
  formatVersion: number;
  url: string;
  to: string;
}
