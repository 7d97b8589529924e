import { FORMAT_VERSION, type PostEntry } from '../model/entry';
import type { PostMeta, PostSummary } from '../model/post';

/** A post as `injectPosts()` gives it, of which only `meta.title` is required. */
export interface TestPost extends Partial<Omit<PostSummary, 'meta'>> {
  meta: Partial<PostMeta> & { title: string };
  /** The post's body. */
  html?: string;
}

function slugFromTitle(title: string): string {
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['post'];
  return words.join('-');
}

export function toSummary(post: TestPost): PostSummary {
  const { meta, picture, collection = 'blog', slug = slugFromTitle(meta.title) } = post;
  return {
    slug,
    url: post.url ?? `/${collection}/${slug}`,
    collection,
    excerpt: post.excerpt ?? meta.description ?? '',
    meta: { tags: [], categories: [], authors: [], language: 'en', ...meta },
    ...(picture && { picture }),
  };
}

export function toEntry(post: TestPost): PostEntry {
  const summary = toSummary(post);
  const { title, language, date, authors } = summary.meta;
  return {
    ...summary,
    kind: 'post',
    formatVersion: FORMAT_VERSION,
    language,
    head: { title, tags: [] },
    html: post.html ?? '',
    toc: [],
    direction: 'ltr',
    article: true,
    date: date === undefined ? undefined : { iso: date, label: date },
    readingMinutes: 1,
    bylines: authors.map((name) => ({ name })),
    terms: [],
    breadcrumbs: [],
    related: [],
    links: [],
    backlinks: [],
  };
}
