import type { HtmlNode } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { ParsedBlock } from './find-blocks.js';

/** Returns the nodes that take the place of a `:::name` block, whose content is already rendered as `children`. */
export type BlockRenderer = (
  block: ParsedBlock & { children: HtmlNode[] },
  context: RenderContext,
) => HtmlNode | HtmlNode[];
