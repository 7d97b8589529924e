import type { HeadTag, Picture } from './entry.js';
import type { Strings } from './strings.js';

export interface MenuLink {
  label: string;
  /** Ready for an `href` attribute. */
  href: string;
}

/** What differs from one language of a site to the next. */
export interface LocaleSettings {
  language: string;
  label: string;
  direction: 'ltr' | 'rtl';
  /** The URL of this language's home page. */
  home: string;
  title: string;
  description?: string;
  logo?: Picture;
  navigation: MenuLink[];
  social: MenuLink[];
  footer?: string;
  /** A line of text has no `href`. */
  footerColumns?: { title: string; links: { label: string; href?: string }[] }[];
  strings: Strings;
  /** How many shards this language's search index has. They are in `pagefind/`, `pagefind/1/` and so on. */
  searchParts: number;
  /** The keys that the owner has added to `site` in the config. */
  custom: Record<string, unknown>;
}

/** A tag of the config's `head`. */
export interface SiteTag extends Omit<HeadTag, 'tag'> {
  tag: HeadTag['tag'] | 'style';
}

/** What the blog needs when it runs inside someone else's app. */
export interface GuestSettings {
  /** The path of the blog's styles. */
  stylesheet: string;
  /** The URLs of the blog's lists. Every URL at or below one of them belongs to the blog. */
  lists: string[];
  head: SiteTag[];
  /** The URL of the script that reports each save. It is set only on a development server. */
  devClient?: string;
}

/** What `content/site.json` holds. */
export interface SiteSettings extends LocaleSettings {
  formatVersion: number;
  /** Empty, or like `/notes`. */
  basePath: string;
  search: boolean;
  /** Links to pages end in a slash. */
  trailingSlash?: boolean;
  otherLanguages: LocaleSettings[];
  /** The `data-` attributes of giscus's script. */
  comments?: { giscus: Record<string, string> };
  guest?: GuestSettings;
}
