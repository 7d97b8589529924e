import type { Block } from '../../config/plugin.js';
import { quote } from '../../problems/problem.js';
import { closest, didYouMean } from '../../problems/suggest.js';
import { withoutFences } from '../fences.js';
import { parseOptions } from '../options.js';
import type { Placeholders } from '../placeholders.js';
import type { RenderContext } from '../render-context.js';

export interface ParsedBlock extends Omit<Block, 'children'> {
  name: string;
  line: number;
}

export interface BlockEdge {
  block: ParsedBlock;
  edge: 'start' | 'end' | 'whole';
}

const BLOCK_LINE = /^( *(?:> ?)*):{3,}[ \t]*(?:([a-z][\w-]*)(?![\w:-])(.*))?$/i;
/** These hold nothing, so they need no closing line. */
const SINGLE_LINE = new Set(['youtube', 'vimeo', 'soundcloud', 'audio', 'video']);

/** These may have an end, or none. */
const MAY_STAND_ALONE = /^(?:spacer|contact)$/;

/** Whether the next `:::` line ends this block, and not one around it. */
function hasOwnEnd(prose: string[], index: number, depth: number): boolean {
  if (depth === 0 && /^[\s>]*:{3,}\s*$/.test(prose[index + 1] ?? '')) return true;
  let open = depth + 1;
  for (const line of prose.slice(index + 1)) {
    const [whole, , name] = BLOCK_LINE.exec(line) ?? [];
    if (name && MAY_STAND_ALONE.test(name) && open === depth + 1) return false;
    if (whole === undefined || (name && (SINGLE_LINE.has(name) || MAY_STAND_ALONE.test(name)))) continue;
    if ((open += name ? 1 : -1) === 0) return true;
  }
  return false;
}

/** Blanks raw HTML whose text is no Markdown, and what is indented as code and not as a list's content. */
function hideVerbatim(lines: string[]): void {
  let closing = '';
  let inList = false;
  lines.forEach((line, index) => {
    closing ||= /^ {0,3}<(pre|script|style|textarea)\b(?![^>]*\/>)/i.exec(line)?.[1]?.toLowerCase() ?? '';
    if (/^ {0,3}\S/.test(line))
      inList = /^ {0,3}(?:[-*+]|\d+[.)]) /.test(line) || (inList && line.startsWith(' '));
    if (closing || (!inList && line.startsWith('    '))) lines[index] = '';
    if (closing && line.toLowerCase().includes(`</${closing}`)) closing = '';
  });
}

/**
 * Swaps the `:::` lines of each known block for placeholders, each a paragraph of its own.
 * @param asWritten undoes the placeholders that the Markdown has already.
 */
export function replaceBlocksWithPlaceholders(
  markdown: string,
  names: Set<string>,
  placeholders: Placeholders<BlockEdge>,
  context: RenderContext,
  asWritten: (text: string) => string,
): string {
  const lines = markdown.split('\n');
  const prose = withoutFences(lines);
  hideVerbatim(prose);
  const result = [...lines];
  const put = (index: number, block: ParsedBlock, edge: BlockEdge['edge']): void => {
    const margin = BLOCK_LINE.exec(prose[index] ?? '')?.[1] ?? '';
    result[index] = [
      margin,
      margin + placeholders.add(lines[index]?.slice(margin.length) ?? '', { block, edge }),
      margin,
    ].join('\n');
  };
  const open: { index: number; block: ParsedBlock }[] = [];
  for (let index = 0; index < prose.length; index++) {
    const [whole, , given, words = ''] = BLOCK_LINE.exec(prose[index] ?? '') ?? [];
    if (whole === undefined) continue;
    if (given === undefined) {
      const start = open.pop();
      if (!start || !names.has(start.block.name)) continue;
      start.block.text = asWritten(lines.slice(start.index + 1, index).join('\n'));
      put(start.index, start.block, 'start');
      put(index, start.block, 'end');
      continue;
    }
    const { rest, options } = parseOptions(words);
    const name = names.has(given) ? given : given.toLowerCase();
    const block = {
      name,
      argument: rest.replace(/^\[(.*)\]$/, '$1'),
      options,
      text: '',
      line: context.lines.ofText(asWritten(whole.trim())),
    };
    const standsAlone = MAY_STAND_ALONE.test(name) && !hasOwnEnd(prose, index, open.length);
    if (standsAlone && names.has(name)) put(index, block, 'whole');
    else if (SINGLE_LINE.has(name) && names.has(name)) {
      put(index, block, 'whole');
      if (/^[\s>]*:{3,}\s*$/.test(prose[index + 1] ?? '') && hasOwnEnd(prose, index, open.length))
        result[++index] = '';
    } else open.push({ index, block });
    if (!names.has(name) && !isTurnedOff(name, context)) {
      context.warn(
        block.line,
        `There is no block ${quote(given)}, so it stays as text.`,
        didYouMean(closest(name, names), 'Add it with a plugin, or write it as Markdown.'),
      );
    }
  }
  for (const { block } of open.filter((start) => names.has(start.block.name))) {
    context.warn(
      block.line,
      `The block ${quote(block.name)} is never closed, so it stays as text.`,
      'Put a line of ":::" after its content.',
    );
  }
  return result.join('\n');
}

function isTurnedOff(name: string, { config }: RenderContext): boolean {
  const { blocks } = config.markdown;
  return typeof blocks === 'object' && blocks[name] === false;
}
