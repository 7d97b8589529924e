import type { TocItem } from '../../src/model/entry.js';
import type { PostMeta } from '../../src/model/post.js';
import { serializeAroundReferences } from './html/serialize.js';
import { tagsIn } from './html/tree.js';
import { PASSES } from './passes/all.js';
import { collectAnchors } from './passes/heading-ids.js';
import type { PassState } from './passes/pass.js';
import { type Reference, createReferenceFinder } from './references.js';
import type { RenderContext } from './render-context.js';
import { toTree } from './to-tree.js';

export interface RenderedBody {
  title?: string;
  /** If the title has code in it, this is the title cut into pieces. Every second piece is code. */
  titlePieces?: string[];
  references: Reference[];
  /** The HTML before, between and after the references. */
  pieces(): string[];
  toc: TocItem[];
  anchors: string[];
  excerpt: string;
  readingMinutes: number;
  /** The names of the style sheets that the body's blocks need. */
  styles?: string[];
  structuredData?: object;
}

export async function renderBody(context: RenderContext, meta: PostMeta): Promise<RenderedBody> {
  const tree = await toTree(context, meta);
  const state: PassState = {
    meta,
    tags: tagsIn(tree),
    titleAnchors: [],
    toc: [],
    excerpt: '',
    readingMinutes: 0,
  };
  for (const pass of PASSES) await pass(tree, context, state);
  const { excerpt, readingMinutes, title, titlePieces, toc, titleAnchors, structuredData } = state;
  const { pieces, references } = serializeAroundReferences(
    tree.children,
    createReferenceFinder(context.lines),
  );
  const anchors = [...collectAnchors(tree), ...titleAnchors];
  const styles = context.styles.size > 0 ? [...context.styles] : undefined;
  return {
    styles,
    structuredData,
    excerpt,
    readingMinutes,
    title,
    titlePieces,
    toc,
    anchors,
    references,
    pieces: () => pieces,
  };
}
