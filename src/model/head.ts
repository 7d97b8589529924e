import type { HeadTag } from './entry.js';

/** Placeholders the tags in `<head>` that belong to the page on show. */
export const PAGE_TAG_ATTRIBUTE = 'data-pf';
/** Placeholders the tags in `<head>` that stay once they are there. */
export const SITE_TAG_ATTRIBUTE = 'data-pf-site';
/** On `<html>`, while an app shows the blog: the JSON of a `HostHead`. */
export const HOST_HEAD_ATTRIBUTE = 'data-pf-host';

/** What an app's own head had, and gets back when the reader leaves the blog. */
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

/** With a space, Angular's inliner of critical CSS leaves the link alone. It would warn on each page of a file that it lacks. */
export const STYLESHEET_REL = 'stylesheet ';
