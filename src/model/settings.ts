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
  /** Its search index is in this many parts: `pagefind/`, `pagefind/1/` and so on. */
  searchParts: number;
  /** The keys of `site` that are the owner's own. */
  custom: Record<string, unknown>;
}

/** A tag of the config's `head`. */
export interface SiteTag extends Omit<HeadTag, 'tag'> {
  tag: HeadTag['tag'] | 'style';
}

/** What the blog needs where the app around it is not Postfold's. */
export interface GuestSettings {
  /** The path of the blog's styles. */
  stylesheet: string;
  /** The URLs of the lists, below which all is the blog's. */
  lists: string[];
  head: SiteTag[];
  /** While the app is served for writing: the script that tells of each save. */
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
