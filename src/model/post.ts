export interface Picture {
  src: string;
  alt: string;
  srcset?: string;
  width?: number;
  height?: number;
}

/** A post's front matter. Known keys have their standard names, and the author's own keys are as they were written. */
export interface PostMeta {
  title: string;
  /** `YYYY-MM-DD`, or ISO 8601 with an offset. Absent on an undated post. */
  date?: string;
  lastModified?: string;
  description?: string;
  tags: string[];
  categories: string[];
  authors: string[];
  language: string;
  /** Ready for a `src` attribute. */
  image?: string;
  [key: string]: unknown;
}

/** One item of `posts.json` and `list.json`. */
export interface PostSummary {
  slug: string;
  /** Decoded, with no base path and no trailing slash. */
  url: string;
  collection: string;
  excerpt: string;
  meta: PostMeta;
  /** The picture that `meta.image` names, with its size. In a list of posts it is the small one for a card. */
  picture?: Picture;
}
