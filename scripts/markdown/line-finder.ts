import { decodePath } from '../../src/model/url.js';
import { lineCounter } from '../problems/lines.js';
import { withoutFences } from './fences.js';

/** Searching is linear, so a post with absurdly many links gets rough lines for the rest. */
const MAX_SEARCHES = 3000;

/** Finds the line on which something in the HTML was written. Engines don't say, so it searches the Markdown. */
export class LineFinder {
  private prose?: string;
  private lineAt?: (offset: number) => number;
  private readonly searchFrom = new Map<string, number>();
  private searches = 0;

  constructor(
    private readonly markdown: string,
    private readonly firstLine: number,
    private readonly beforeEdits = (index: number): number => index,
  ) {}

  /** The line of the file for a line of the Markdown, counted from 0. */
  ofIndex(index: number): number {
    return this.firstLine + this.beforeEdits(index);
  }

  /** The line of the next place outside code where the text stands. */
  ofText(text: string): number {
    return this.search(text, () => true) ?? this.firstLine;
  }

  /** The line of the next link to this URL, or of the definition that the link refers to. */
  ofUrl(url: string): number {
    const isTarget = (prose: string, start: number, end: number): boolean =>
      /(?:[(<"'=,]|\]:)\s*$/.test(prose.slice(Math.max(0, start - 8), start)) &&
      /[\s)>"',]/.test(prose[end] ?? ' ');
    return (
      this.search(url, isTarget) ?? this.search(decodePath(url), isTarget) ?? this.ofText(decodePath(url))
    );
  }

  /** The line of the first place where the text stands, in code too. */
  ofCode(text: string): number {
    return this.ofIndex(lineCounter(this.markdown, 0)(this.markdown.indexOf(text)));
  }

  /** The line of a listing's fence. Its code tells it from others with that label. */
  ofListing(label: string, code: string): number {
    const lines = this.markdown.split('\n').map((line) => line.trimEnd());
    const wanted = [label, ...code.split('\n')].map((line) => line.trim());
    // In a list or a quote, each line of the listing has a prefix.
    const start = lines.findIndex((_, index) =>
      wanted.every((text, offset) => (lines[index + offset] ?? '').endsWith(text)),
    );
    return start < 0 ? this.ofCode(label) : this.ofIndex(start);
  }

  private search(
    text: string,
    fits: (prose: string, start: number, end: number) => boolean,
  ): number | undefined {
    if (text === '' || ++this.searches > MAX_SEARCHES) return undefined;
    const prose = (this.prose ??= this.withoutCode());
    this.lineAt ??= lineCounter(prose, 0);
    for (const from of new Set([this.searchFrom.get(text) ?? 0, 0])) {
      for (let start = prose.indexOf(text, from); start >= 0; start = prose.indexOf(text, start + 1)) {
        if (!fits(prose, start, start + text.length)) continue;
        this.searchFrom.set(text, start + 1);
        return this.ofIndex(this.lineAt(start));
      }
    }
    return undefined;
  }

  private withoutCode(): string {
    return withoutFences(this.markdown.split('\n'))
      .join('\n')
      .replace(/`[^`\n]+`/g, '``');
  }
}
