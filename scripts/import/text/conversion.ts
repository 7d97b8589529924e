import { lineCounter } from '../../problems/lines.js';
import type { ForeignPage } from '../foreign-site.js';
import { Budget } from '../limits.js';

/** Something that could not be carried over as it was. */
export interface Unconverted {
  name: string;
  file: string;
  line: number;
  original: string;
}

/** Markdown that needs lines of its own. */
export interface DeferredBlock {
  open: string;
  inner?: string;
  close?: string;
  /** `inner` is code, whose indentation counts. */
  isCode?: boolean;
  /** What it becomes where it stands within a line. */
  inline?: string;
}

/** Unicode keeps these two for a program's own use. */
export const PLACEHOLDER = /\ufdd0(\d+)\ufdd1/g;

/** The work on one page: what could not be converted, what must stay private, and the blocks that wait for their place. */
export class Conversion {
  readonly unconverted: Unconverted[] = [];
  /** They go into the front matter as comments, which no output has. */
  readonly comments: string[] = [];
  /** Why the page can't be published after all. */
  fault?: string;
  readonly deferredBlocks: DeferredBlock[] = [];
  readonly budget: Budget;
  private readonly lastSeen = new Map<string, number>();

  constructor(private readonly page: Pick<ForeignPage, 'file' | 'text' | 'line'>) {
    this.budget = new Budget(page.text.length);
  }

  /** The line of the source that has this text; asked again, that of the next one. */
  lineOf(original: string): number {
    const { text, line = 1 } = this.page;
    const start = original.trim().split(/[\n\ufdd0]/)[0] ?? '';
    const next = text.indexOf(start, (this.lastSeen.get(start) ?? -1) + 1);
    const at = next < 0 ? text.indexOf(start) : next;
    this.lastSeen.set(start, at);
    return lineCounter(text, line)(at);
  }

  reportUnconverted(name: string, original: string): void {
    this.unconverted.push({
      name,
      file: this.page.file,
      line: this.lineOf(original),
      original: original.replace(PLACEHOLDER, '…'),
    });
  }

  keepPrivate(text: string): string {
    if (text.trim() !== '') this.comments.push(text.trim());
    return '';
  }

  /** @returns a placeholder, for `placeBlocks`. */
  defer(block: DeferredBlock): string {
    this.budget.use(block.open.length + (block.inner?.length ?? 0));
    return `\ufdd0${this.deferredBlocks.push(block) - 1}\ufdd1`;
  }
}
