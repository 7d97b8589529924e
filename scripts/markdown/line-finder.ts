import { decodePath } from '../../src/model/url.js';
import { lineCounter } from '../problems/lines.js';
import { onlyFences, withoutFences } from './fences.js';

/** Searching is linear, so a post with absurdly many links gets rough lines for the rest. */
const MAX_SEARCHES = 3000;

const INLINE_CODE = /`[^`\n]+`/g;
const BEFORE_LINK_TARGET = /(?:[(<"'=,]|\]:)\s*$/;
/** A player's file follows the block's name, as in `:::audio a.mp3`. */
const BEFORE_BLOCK_ARGUMENT = /:::[ \t]*\w+[ \t]+$/;
const AFTER_LINK_TARGET = /[\s)>"',]/;

type MatchFilter = (text: string, start: number, end: number) => boolean;

function isLinkTarget(text: string, start: number, end: number): boolean {
  if (!AFTER_LINK_TARGET.test(text[end] ?? ' ')) return false;
  const before = text.slice(Math.max(0, start - 16), start);
  return BEFORE_LINK_TARGET.test(before.slice(-8)) || BEFORE_BLOCK_ARGUMENT.test(before);
}

/** A text in which each search for the same string finds its next occurrence, and the first again after the last. */
class SearchableText {
  private readonly lineAt: (offset: number) => number;
  private readonly nextOffsets = new Map<string, number>();

  constructor(private readonly text: string) {
    this.lineAt = lineCounter(text, 0);
  }

  /** Returns the index of the line that has the next occurrence. */
  findNext(needle: string, filter?: MatchFilter): number | undefined {
    const from = this.nextOffsets.get(needle) ?? 0;
    let start = this.indexOf(needle, from, filter);
    if (start < 0 && from > 0) start = this.indexOf(needle, 0, filter);
    if (start < 0) return undefined;
    this.nextOffsets.set(needle, start + 1);
    return this.lineAt(start);
  }

  private indexOf(needle: string, from: number, filter?: MatchFilter): number {
    let start = this.text.indexOf(needle, from);
    while (start >= 0 && filter && !filter(this.text, start, start + needle.length)) {
      start = this.text.indexOf(needle, start + 1);
    }
    return start;
  }
}

/** Finds the line on which something in the HTML was written. Engines don't say, so it searches the Markdown. */
export class LineFinder {
  private prose?: SearchableText;
  private fencedCode?: SearchableText;
  private searchCount = 0;

  /** @param toOriginalIndex maps a line's index to the one that it had before the Markdown was edited. */
  constructor(
    private readonly markdown: string,
    private readonly firstLine: number,
    private readonly toOriginalIndex = (index: number): number => index,
  ) {}

  /** Returns the line of the file for a line of the Markdown, counted from 0. */
  ofIndex(index: number): number {
    return this.firstLine + this.toOriginalIndex(index);
  }

  /** Returns the line of the text's next occurrence outside code. */
  ofText(text: string): number {
    return this.search('prose', text) ?? this.firstLine;
  }

  /** Returns the line of the next link to this URL, or of the definition that the link refers to. */
  ofUrl(url: string): number {
    return (
      this.search('prose', url, isLinkTarget) ??
      this.search('prose', decodePath(url), isLinkTarget) ??
      // The links of a diagram are written in its fence.
      this.search('fences', url, isLinkTarget) ??
      this.search('fences', decodePath(url), isLinkTarget) ??
      this.ofText(decodePath(url))
    );
  }

  /** Returns the line of the text's first occurrence, which may be in code. */
  ofCode(text: string): number {
    const lineAt = lineCounter(this.markdown, 0);
    return this.ofIndex(lineAt(this.markdown.indexOf(text)));
  }

  /** Returns the line of a listing's opening fence. The code tells it from other listings with the same label. */
  ofListing(label: string, code: string): number {
    const lines = this.markdown.split('\n').map((line) => line.trimEnd());
    const listingLines = [label, ...code.split('\n')].map((line) => line.trim());
    // In a list or a quote, each line of the listing has a prefix.
    const start = lines.findIndex((_, index) =>
      listingLines.every((text, offset) => (lines[index + offset] ?? '').endsWith(text)),
    );
    return start < 0 ? this.ofCode(label) : this.ofIndex(start);
  }

  private search(scope: 'prose' | 'fences', needle: string, filter?: MatchFilter): number | undefined {
    if (needle === '') return undefined;
    if (scope === 'prose') this.searchCount++;
    if (this.searchCount > MAX_SEARCHES) return undefined;
    const text = scope === 'prose' ? this.getProse() : this.getFencedCode();
    const index = text.findNext(needle, filter);
    return index === undefined ? undefined : this.ofIndex(index);
  }

  private getProse(): SearchableText {
    if (!this.prose) {
      const lines = withoutFences(this.markdown.split('\n'));
      this.prose = new SearchableText(lines.join('\n').replace(INLINE_CODE, '``'));
    }
    return this.prose;
  }

  private getFencedCode(): SearchableText {
    this.fencedCode ??= new SearchableText(onlyFences(this.markdown.split('\n')).join('\n'));
    return this.fencedCode;
  }
}
