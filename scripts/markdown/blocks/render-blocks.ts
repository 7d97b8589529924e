import type { PostMeta } from '../../../src/model/post.js';
import type { Config } from '../../config/config.js';
import { pluginFailure } from '../../config/plugin-failure.js';
import type { HtmlElement, HtmlNode } from '../../config/plugin.js';
import { parseHtml } from '../html/parse.js';
import { isElement } from '../html/tree.js';
import { createPluginPage } from '../passes/plugin-passes.js';
import type { Placeholders } from '../placeholders.js';
import type { RenderContext } from '../render-context.js';
import { alertBlocks } from './alerts.js';
import type { BlockRenderer } from './block-renderer.js';
import { comparisonBlock } from './comparison.js';
import { contactBlock } from './contact.js';
import { faqBlock } from './faq.js';
import type { BlockEdge, ParsedBlock } from './find-blocks.js';
import { gridBlocks } from './grids.js';
import { layoutBlocks } from './layout.js';
import { playerBlocks } from './players.js';
import { postsBlock } from './post-list.js';
import { quoteBlocks } from './quotes.js';
import { showcaseBlocks } from './showcase.js';
import { tabsBlock } from './tabs.js';
import { theoremBlocks } from './theorems.js';

const BUILT_IN: Record<string, BlockRenderer> = {
  ...alertBlocks,
  ...layoutBlocks,
  ...playerBlocks,
  ...theoremBlocks,
  ...gridBlocks,
  ...showcaseBlocks,
  ...quoteBlocks,
  faq: faqBlock,
  comparison: comparisonBlock,
  contact: contactBlock,
  posts: postsBlock,
  tabs: tabsBlock,
};

export function listBuiltInBlocks({ markdown: { blocks } }: Config): [name: string, render: BlockRenderer][] {
  if (!blocks) return [];
  return Object.entries(BUILT_IN).filter(([name]) => blocks === true || blocks[name] !== false);
}

/** Plugins may be plain JavaScript, so what their blocks return is checked. */
function toNodes(result: string | HtmlNode | HtmlNode[]): HtmlNode[] {
  if (typeof result === 'string') return parseHtml(result).children;
  const nodes = [result].flat();
  if (!nodes.every((node) => 'type' in node)) throw new Error('it must give HTML or nodes');
  return nodes;
}

/** Returns the blocks that this site has, by name. A plugin's block takes the place of a built-in one. */
export function collectBlockRenderers({ config }: RenderContext, meta: PostMeta): Map<string, BlockRenderer> {
  const renderers = new Map(listBuiltInBlocks(config));
  for (const plugin of config.plugins) {
    for (const [name, render] of Object.entries(plugin.blocks ?? {})) {
      renderers.set(name, ({ argument, options, text, children, line }, context) => {
        const page = createPluginPage({ ...context, firstLine: line }, meta, plugin.name);
        try {
          return toNodes(render({ argument, options, text, children }, page));
        } catch (cause) {
          throw pluginFailure(plugin, `blocks.${name}`, context.file, cause);
        }
      });
    }
  }
  return renderers;
}

/** Gathers what stands between two placeholders, and puts its block in their place. */
export function renderBlocks(
  parent: HtmlElement,
  placeholders: Placeholders<BlockEdge>,
  renderers: Map<string, BlockRenderer>,
  context: RenderContext,
): void {
  const nodes: HtmlNode[] = [];
  const startIndexes = new Map<ParsedBlock, number>();
  const addBlock = (block: ParsedBlock, children: HtmlNode[]): void => {
    const rendered = renderers.get(block.name)?.({ ...block, children }, context) ?? [];
    nodes.push(...[rendered].flat());
  };
  for (const child of parent.children) {
    const { block, edge } = placeholders.valueOfParagraph(child) ?? {};
    const startIndex = block && startIndexes.get(block);
    if (block && edge === 'whole') {
      addBlock(block, []);
    } else if (block && edge === 'end' && startIndex !== undefined) {
      // The first of these nodes is the placeholder of the block's start.
      const children = nodes.splice(startIndex).slice(1);
      addBlock(block, children);
    } else {
      if (block && edge === 'start') startIndexes.set(block, nodes.length);
      if (isElement(child)) renderBlocks(child, placeholders, renderers, context);
      nodes.push(child);
    }
  }
  parent.children = nodes;
}
