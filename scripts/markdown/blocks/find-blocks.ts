import type { Block } from '../../config/plugin.js';
import { quote } from '../../problems/problem.js';
import { closest, didYouMean } from '../../problems/suggest.js';
import { withoutFences } from '../fences.js';
import { parseOptions } from '../options.js';
import { sequence } from '../patterns.js';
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

const MARGIN = /^( *(?:> ?)*)/;
const COLONS = /:{3,}[ \t]*/;
const OPTIONAL_NAME_AND_REST = /(?:([a-z][\w-]*)(?![\w:-])(.*))?$/;
/** A line that opens a block has a name, and one that closes a block has none. */
const BLOCK_LINE = sequence([MARGIN, COLONS, OPTIONAL_NAME_AND_REST], 'i');
const CLOSING_LINE = /^[\s>]*:{3,}\s*$/;
const IN_BRACKETS = /^\[(.*)\]$/;

const VERBATIM_START_TAG = /^ {0,3}<(pre|script|style|textarea)\b(?![^>]*\/>)/i;
const UNINDENTED_LINE = /^ {0,3}\S/;
const LIST_ITEM = /^ {0,3}(?:[-*+]|\d+[.)]) /;

/** These blocks hold nothing, so they need no closing line. */
const SINGLE_LINE = new Set(['youtube', 'vimeo', 'soundcloud', 'audio', 'video']);
/** These blocks may have content and a closing line, or neither. */
const MAY_STAND_ALONE = new Set(['spacer', 'contact']);

/** Returns the lines with those emptied that can't start a block: code, and raw HTML whose text is not Markdown. */
function withoutVerbatim(lines: string[]): string[] {
  let openTag: string | undefined;
  let isInList = false;
  return withoutFences(lines).map((line) => {
    openTag ??= VERBATIM_START_TAG.exec(line)?.[1]?.toLowerCase();
    if (UNINDENTED_LINE.test(line)) isInList = LIST_ITEM.test(line) || (isInList && line.startsWith(' '));
    if (openTag) {
      if (line.toLowerCase().includes(`</${openTag}`)) openTag = undefined;
      return '';
    }
    const isIndentedCode = !isInList && line.startsWith('    ');
    return isIndentedCode ? '' : line;
  });
}

function isTurnedOff(name: string, { config }: RenderContext): boolean {
  const { blocks } = config.markdown;
  return typeof blocks === 'object' && blocks[name] === false;
}

/** Pairs up the `:::` lines of one post. */
class BlockScanner {
  private readonly lines: string[];
  private readonly prose: string[];
  private readonly output: string[];
  /** Unknown blocks are in here too, because they have closing lines of their own. */
  private readonly openBlocks: { index: number; block: ParsedBlock }[] = [];

  constructor(
    markdown: string,
    private readonly names: Set<string>,
    private readonly placeholders: Placeholders<BlockEdge>,
    private readonly context: RenderContext,
    private readonly restoreText: (text: string) => string,
  ) {
    this.lines = markdown.split('\n');
    this.prose = withoutVerbatim(this.lines);
    this.output = [...this.lines];
  }

  scan(): string {
    for (let index = 0; index < this.prose.length; index++) {
      const [line, , name, rest = ''] = BLOCK_LINE.exec(this.prose[index] ?? '') ?? [];
      if (line === undefined) continue;
      if (name === undefined) this.closeBlock(index);
      else this.openBlock(index, this.parseBlock(line, name, rest));
    }
    this.warnOfUnclosed();
    return this.output.join('\n');
  }

  private parseBlock(blockLine: string, writtenName: string, afterName: string): ParsedBlock {
    const { names, context } = this;
    const name = names.has(writtenName) ? writtenName : writtenName.toLowerCase();
    const line = context.lines.ofText(this.restoreText(blockLine.trim()));
    if (!names.has(name) && !isTurnedOff(name, context)) {
      context.warn(
        line,
        `There is no block ${quote(writtenName)}, so it stays as text.`,
        didYouMean(closest(name, names), 'Add it with a plugin, or write it as Markdown.'),
      );
    }
    const { rest, options } = parseOptions(afterName);
    return { name, argument: rest.replace(IN_BRACKETS, '$1'), options, text: '', line };
  }

  private openBlock(index: number, block: ParsedBlock): void {
    const { name } = block;
    const isKnown = this.names.has(name);
    if (isKnown && MAY_STAND_ALONE.has(name) && !this.hasOwnEnd(index)) {
      this.replaceLine(index, block, 'whole');
    } else if (isKnown && SINGLE_LINE.has(name)) {
      this.replaceLine(index, block, 'whole');
      if (this.isClosingLine(index + 1) && this.hasOwnEnd(index)) this.dropLine(index + 1);
    } else {
      this.openBlocks.push({ index, block });
    }
  }

  private closeBlock(index: number): void {
    const start = this.openBlocks.pop();
    if (!start || !this.names.has(start.block.name)) return;
    start.block.text = this.restoreText(this.lines.slice(start.index + 1, index).join('\n'));
    this.replaceLine(start.index, start.block, 'start');
    this.replaceLine(index, start.block, 'end');
  }

  private isClosingLine(index: number): boolean {
    return CLOSING_LINE.test(this.prose[index] ?? '');
  }

  /** True if there are enough closing lines for the block at this line as well as for the blocks around it. */
  private hasOwnEnd(index: number): boolean {
    if (this.openBlocks.length === 0 && this.isClosingLine(index + 1)) return true;
    const ownDepth = this.openBlocks.length + 1;
    let depth = ownDepth;
    for (const text of this.prose.slice(index + 1)) {
      const [line, , name] = BLOCK_LINE.exec(text) ?? [];
      if (line === undefined) continue;
      if (name === undefined) {
        depth--;
        if (depth === 0) return true;
      } else if (MAY_STAND_ALONE.has(name)) {
        // The next closing line would belong to this later block.
        if (depth === ownDepth) return false;
      } else if (!SINGLE_LINE.has(name)) {
        depth++;
      }
    }
    return false;
  }

  /** The placeholder gets an empty line above and below, which makes it a paragraph of its own. */
  private replaceLine(index: number, block: ParsedBlock, edge: BlockEdge['edge']): void {
    const margin = BLOCK_LINE.exec(this.prose[index] ?? '')?.[1] ?? '';
    const written = this.lines[index]?.slice(margin.length) ?? '';
    const placeholder = this.placeholders.add(written, { block, edge });
    this.output[index] = [margin, margin + placeholder, margin].join('\n');
  }

  private dropLine(index: number): void {
    this.prose[index] = '';
    this.output[index] = '';
  }

  private warnOfUnclosed(): void {
    for (const { block } of this.openBlocks) {
      if (!this.names.has(block.name)) continue;
      this.context.warn(
        block.line,
        `The block ${quote(block.name)} is never closed, so it stays as text.`,
        'Put a line of ":::" after its content.',
      );
    }
  }
}

/**
 * Swaps the `:::` lines of each known block for placeholders.
 * @param restoreText undoes the placeholders that the Markdown has already.
 */
export function replaceBlocksWithPlaceholders(
  markdown: string,
  names: Set<string>,
  placeholders: Placeholders<BlockEdge>,
  context: RenderContext,
  restoreText: (text: string) => string,
): string {
  return new BlockScanner(markdown, names, placeholders, context, restoreText).scan();
}
