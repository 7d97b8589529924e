import type { TocItem } from '../../../src/model/entry.js';
import type { PostMeta } from '../../../src/model/post.js';
import type { HtmlElement } from '../../config/plugin.js';
import type { RenderContext } from '../render-context.js';

/** What passes know of a body, and what they find out for those after them. */
export interface PassState {
  /** Has only what the post's own file says. */
  readonly meta: PostMeta;
  /** The tags of the elements that the tree had before any pass. */
  readonly tags: Set<string>;
  title?: string;
  titlePieces?: string[];
  /** The anchors of a heading that was taken out of the tree to be the title. */
  titleAnchors: string[];
  toc: TocItem[];
  excerpt: string;
  readingMinutes: number;
  structuredData?: object;
}

/** Changes one post's tree in place. Each pass first checks that it is switched on and has anything to do. */
export type Pass = (tree: HtmlElement, context: RenderContext, state: PassState) => void | Promise<void>;
