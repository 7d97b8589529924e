import { applyEdits, type Edit, createLineMapper } from '../edits.js';
import { LineFinder } from '../line-finder.js';
import { anyOf } from '../patterns.js';
import type { RenderContext } from '../render-context.js';
import { COMMENT_START } from './comments.js';
import { LISTING_START } from './listings.js';

const MAYBE_FOREIGN = anyOf([COMMENT_START, LISTING_START], 'im');

/** Takes other tools' comments out of the Markdown, and makes fences of their listings. */
export async function convertForeignSyntax(
  context: RenderContext,
): Promise<{ context: RenderContext; comments: Edit[] }> {
  const { markdown: written, firstLine } = context;
  if (!MAYBE_FOREIGN.test(written)) return { context, comments: [] };
  const { findForeignSyntax } = await import('./find-foreign.js');
  const { comments, edits } = findForeignSyntax(context);
  const markdown = applyEdits(written, edits);
  const lines = new LineFinder(markdown, firstLine, createLineMapper(written, edits));
  return { context: { ...context, markdown, lines }, comments };
}
