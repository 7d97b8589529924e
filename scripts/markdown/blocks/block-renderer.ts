import type { HtmlNode } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { ParsedBlock } from './find-blocks.js';

/** A `:::name` block whose content is already rendered. */
export interface BlockWithContent extends ParsedBlock {
  children: HtmlNode[];
}

/** Returns the nodes that take the place of a block. */
export type BlockRenderer = (block: BlockWithContent, context: RenderContext) => HtmlNode | HtmlNode[];
