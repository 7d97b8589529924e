import type { HeadTag } from './entry.js';

/** Marks the tags in `<head>` that belong to the current page. */
export const PAGE_TAG_ATTRIBUTE = 'data-pf';
/** Marks the tags in `<head>` that belong to the whole site, and stay from one page to the next. */
export const SITE_TAG_ATTRIBUTE = 'data-pf-site';
/** Set on `<html>` while a host app shows the blog. Its value is a `HostHead` as JSON. */
export const HOST_HEAD_ATTRIBUTE = 'data-pf-host';

/** What the host app's head held before it showed the blog. It is restored when the reader leaves the blog. */
export interface HostHead {
  title: string;
  lang: string | null;
  dir: string | null;
  tags: HeadTag[];
}

/** Whether an app's own tag describes a page, and so would contradict a post's. */
export function describesPage({ tag, attributes: { name, property, rel } }: HeadTag): boolean {
  return tag === 'link'
    ? rel === 'canonical'
    : /^(?:description|og:.*|twitter:(?:card|title|description|image.*))$/i.test(name ?? property ?? '');
}

/**
 * The trailing space makes Angular's inliner of critical CSS skip the link. The inliner does not have the blog's
 * stylesheet, and would warn of that on every page.
 */
export const STYLESHEET_REL = 'stylesheet ';
