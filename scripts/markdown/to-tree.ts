import type { PostMeta } from '../../src/model/post.js';
import { fail, reasonOf } from '../problems/problem.js';
import { type BlockEdge, replaceBlocksWithPlaceholders } from './blocks/find-blocks.js';
import { collectBlockRenderers, renderBlocks } from './blocks/render-blocks.js';
import { numberTheorems } from './blocks/theorems.js';
import { checkComponents, hasComponents } from './component-tags.js';
import { type Formula, replaceMathWithPlaceholders } from './find-math.js';
import { parseHtml } from './html/parse.js';
import { serialize } from './html/serialize.js';
import type { HtmlElement } from './html/tree.js';
import { Placeholders } from './placeholders.js';
import { containHtml } from './passes/contain.js';
import { renderMath } from './passes/math.js';
import type { RenderContext } from './render-context.js';

async function runEngine(context: RenderContext): Promise<string> {
  const engine = context.fields.engine ?? context.config.markdown.engine;
  if (engine === 'commonmark') {
    const { renderCommonmark } = await import('./engines/commonmark.js');
    return renderCommonmark(context);
  }
  if (engine === 'showdown') {
    const { renderShowdown } = await import('./engines/showdown.js');
    return renderShowdown(context);
  }
  try {
    const html: unknown = await engine(context.markdown);
    if (typeof html !== 'string') throw new Error('it gave no HTML');
    return html;
  } catch (cause) {
    return fail(
      { file: context.file, line: context.firstLine },
      `The config's Markdown renderer failed: ${reasonOf(cause)}.`,
      'Mend the function at "markdown.engine".',
    );
  }
}

async function sanitizeTree(tree: HtmlElement, { config, file }: RenderContext): Promise<HtmlElement> {
  const { sanitizeHtml } = await import('./html/sanitize.js');
  const html = sanitizeHtml(serialize(...tree.children), config.markdown.components);
  return parseHtml(html, { file });
}

/** Turns Markdown into a tree with the post's engine, and adds the blocks and the math that engines don't know. */
export async function toTree(context: RenderContext, meta: PostMeta): Promise<HtmlElement> {
  const { config, fields, file, firstLine } = context;
  let { markdown } = context;

  const hasMath = fields.math ?? config.markdown.math;
  const formulas = new Placeholders<Formula>('math', markdown);
  const edges = new Placeholders<BlockEdge>('block', markdown);
  const renderers = markdown.includes(':::')
    ? collectBlockRenderers(context, meta)
    : new Map<string, never>();
  if (hasMath && markdown.includes('$')) {
    markdown = replaceMathWithPlaceholders(markdown, context.lines, formulas);
  }
  if (renderers.size > 0) {
    const blockNames = new Set(renderers.keys());
    const restoreMath = (text: string): string => formulas.restore(text);
    markdown = replaceBlocksWithPlaceholders(markdown, blockNames, edges, context, restoreMath);
  }

  const html = await runEngine({ ...context, markdown });
  // The HTML is parsed even before it is sanitized, because parsing is what checks the limits.
  let tree = parseHtml(html, { file, line: firstLine });
  if (hasComponents(context)) checkComponents(tree, context);
  if (config.markdown.html === 'sanitize') tree = await sanitizeTree(tree, context);
  containHtml(tree, html, context);
  if (!edges.isEmpty) {
    renderBlocks(tree, edges, renderers, context);
    edges.restoreInTree(tree);
    numberTheorems(tree, context);
  }
  if (hasMath) await renderMath(tree, formulas, context);
  return tree;
}
