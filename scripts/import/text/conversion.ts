import { lineCounter } from '../../problems/lines.js';
import { Budget } from '../limits.js';

/** Something that could not be carried over as it was. */
export interface Unconverted {
  name: string;
  file: string;
  line: number;
  original: string;
}

/** The text that is converted, with its place in the source. */
interface PageSource {
  file: string;
  text: string;
  /** The line of the file on which `text` starts. */
  line?: number;
}

/** Markdown that needs lines of its own. A placeholder stands for it until `placeBlocks` puts it in. */
export interface DeferredBlock {
  open: string;
  inner?: string;
  close?: string;
  /** True if `inner` is code, whose indentation must be kept. */
  isCode?: boolean;
  /** The form that the block takes if its placeholder stands within a line of text. */
  inline?: string;
}

/** Unicode reserves these two characters for a program's own use, so no page should have them. */
export const PLACEHOLDER_START = '\ufdd0';
export const PLACEHOLDER_END = '\ufdd1';
/** Matches a placeholder, and captures the index of its block. */
export const PLACEHOLDER = new RegExp(String.raw`${PLACEHOLDER_START}(\d+)${PLACEHOLDER_END}`, 'g');

/** The state of one page's conversion: what could not be converted, what must stay private, and the deferred blocks. */
export class Conversion {
  readonly unconverted: Unconverted[] = [];
  /** Private texts, which go into the front matter as comments so that no output has them. */
  readonly comments: string[] = [];
  /** Why the page can't be published after all. */
  fault?: string;
  readonly deferredBlocks: DeferredBlock[] = [];
  readonly budget: Budget;
  private readonly lastOffsets = new Map<string, number>();

  constructor(private readonly page: PageSource) {
    this.budget = new Budget(page.text.length);
  }

  /** Finds the line of the source that has this text. Asked again for the same text, it finds the next occurrence. */
  lineOf(original: string): number {
    const { text, line = 1 } = this.page;
    const [firstLine = ''] = original.trim().split('\n');
    const [start = ''] = firstLine.split(PLACEHOLDER_START);
    const lastOffset = this.lastOffsets.get(start) ?? -1;
    const nextOffset = text.indexOf(start, lastOffset + 1);
    const offset = nextOffset < 0 ? text.indexOf(start) : nextOffset;
    this.lastOffsets.set(start, offset);
    return lineCounter(text, line)(offset);
  }

  reportUnconverted(name: string, original: string): void {
    this.unconverted.push({
      name,
      file: this.page.file,
      line: this.lineOf(original),
      original: original.replace(PLACEHOLDER, '…'),
    });
  }

  /** @returns an empty text, to put in the place of the private text. */
  keepPrivate(text: string): string {
    if (text.trim() !== '') this.comments.push(text.trim());
    return '';
  }

  /** @returns a placeholder, which `placeBlocks` replaces with the block. */
  defer(block: DeferredBlock): string {
    this.budget.use(block.open.length + (block.inner?.length ?? 0));
    const index = this.deferredBlocks.length;
    this.deferredBlocks.push(block);
    return `${PLACEHOLDER_START}${index}${PLACEHOLDER_END}`;
  }
}
