import { type HtmlElement, type HtmlNode, isInline, isVerbatim, textContent } from '../html/tree.js';
import type { RenderContext } from '../render-context.js';
import type { PassState } from './pass.js';

type QuoteMarks = [openDouble: string, closeDouble: string, openSingle: string, closeSingle: string];

const DEFAULT_MARKS: QuoteMarks = ['“', '”', '‘', '’'];
const MARKS_BY_LANGUAGE: Record<string, QuoteMarks | undefined> = {
  de: ['„', '“', '‚', '‘'],
  cs: ['„', '“', '‚', '‘'],
  pl: ['„', '”', '‚', '’'],
  fr: ['«\u202f', '\u202f»', '“', '”'],
  es: ['«', '»', '“', '”'],
  it: ['«', '»', '“', '”'],
  ru: ['«', '»', '„', '“'],
  sv: ['”', '”', '’', '’'],
  ja: ['「', '」', '『', '』'],
};
const APOSTROPHE = '’';

const STRAIGHT_QUOTE = /["']/g;
const BEFORE_OPENING_QUOTE = /[\s([{–—"'/-]/;
const BARE_URL = /^(?:\w+:\/\/|www\.)\S+$/;
const DIGIT = /\d/;
const LETTER = /\p{L}/u;
const NON_SPACE = /\S/;

function isOpeningPosition(previous: string, next: string): boolean {
  return BEFORE_OPENING_QUOTE.test(previous) && (next === '' || NON_SPACE.test(next));
}

function isAutolink(node: HtmlElement): boolean {
  return node.tag === 'a' && BARE_URL.test(textContent(node));
}

/** Walks a tree in reading order, and keeps track of which quotations are open in the current block. */
class QuoteCurler {
  private lastCharacter = ' ';
  private isInDouble = false;
  private isInSingle = false;

  constructor(private readonly marks: QuoteMarks) {}

  visit(node: HtmlNode): void {
    if (node.type === 'text') node.value = this.curlText(node.value);
    if (node.type !== 'element') return;
    if (isVerbatim(node) || isAutolink(node)) {
      // Its text stays as it is, and counts as a word.
      this.lastCharacter = 'x';
      return;
    }
    if (!isInline(node) && node.tag !== 'br') this.startBlock();
    for (const child of node.children) this.visit(child);
  }

  private startBlock(): void {
    this.lastCharacter = ' ';
    this.isInDouble = false;
    this.isInSingle = false;
  }

  private curlText(text: string): string {
    const curled = text.replace(STRAIGHT_QUOTE, (quote, offset: number) => {
      const previous = text[offset - 1] ?? this.lastCharacter;
      const next = text[offset + 1] ?? '';
      return quote === '"' ? this.curlDouble(previous, next) : this.curlSingle(previous, next);
    });
    this.lastCharacter = text.at(-1) ?? this.lastCharacter;
    return curled;
  }

  private curlDouble(previous: string, next: string): string {
    const [open, close] = this.marks;
    if (this.isInDouble) {
      this.isInDouble = false;
      return close;
    }
    // 5" is a measure.
    if (DIGIT.test(previous)) return '"';
    this.isInDouble = isOpeningPosition(previous, next) || NON_SPACE.test(next);
    return this.isInDouble ? open : close;
  }

  private curlSingle(previous: string, next: string): string {
    const [, , open, close] = this.marks;
    if (this.isInSingle) {
      if (LETTER.test(next)) return APOSTROPHE;
      this.isInSingle = false;
      return close;
    }
    // 6' is a measure.
    if (DIGIT.test(previous) && !LETTER.test(next)) return "'";
    // Before a digit it shortens a year, as in '90s.
    if (!isOpeningPosition(previous, next) || DIGIT.test(next)) return APOSTROPHE;
    this.isInSingle = true;
    return open;
  }
}

export function applySmartQuotes(tree: HtmlElement, { config }: RenderContext, { meta }: PassState): void {
  if (!config.markdown.smartQuotes) return;
  const [language = ''] = meta.language.split('-');
  new QuoteCurler(MARKS_BY_LANGUAGE[language] ?? DEFAULT_MARKS).visit(tree);
}
