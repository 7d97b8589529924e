import type { TocItem } from '../../../src/model/entry.js';
import type { PostMeta } from '../../../src/model/post.js';
import type { HtmlElement } from '../../config/plugin.js';
import type { RenderContext } from '../render-context.js';

/** What passes know of a body, and what they find out for those after them. */
export interface PassState {
  /** As far as the post's own file says. */
  readonly meta: PostMeta;
  /** Of the elements that the tree had before any pass. */
  readonly tags: Set<string>;
  title?: string;
  titlePieces?: string[];
  /** Those of a title that has left the tree. */
  titleAnchors: string[];
  toc: TocItem[];
  excerpt: string;
  readingMinutes: number;
  structuredData?: object;
}

/** Changes one post's tree in place. It looks first whether it is switched on and has anything to do. */
export type Pass = (tree: HtmlElement, context: RenderContext, found: PassState) => void | Promise<void>;
