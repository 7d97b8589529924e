import type { Line, Text } from '@codemirror/state';
import type { Span } from './comment-spans';

export interface BlockRange {
  from: number;
  to: number;
  /** The name of the syntax node that the block starts with. */
  nodeName: string;
}

interface TopLevelNode {
  name: string;
  from: number;
  to: number;
}

/** A line that starts with `:::`. It opens a block if it has a name, and closes one otherwise. */
interface ColonMarker {
  name?: string;
}

const COLON_MARKER = /^:{3,}\s*([a-z][\w-]*)?/i;
const CODE_FENCE = /^\s*(`{3,}|~{3,})/;
const INLINE_CODE = /`.*?`/g;
const FOOTNOTE_DEFINITION = /^\[\^.*\]:/;
const BLOCKS_WITHOUT_END = new Set(['youtube', 'vimeo', 'soundcloud', 'audio', 'video', 'spacer']);

const CUSTOM_ELEMENT = String.raw`[a-z]+-[\w-]+`;
const CONTAINER_NAME = `div|details|section|figure|table|aside|blockquote|center|${CUSTOM_ELEMENT}`;
/** Captures the slash of a closing tag, and the slash of a self-closing tag. */
const CONTAINER_TAG = new RegExp(String.raw`<(\/?)(?:${CONTAINER_NAME})\b[^>]*?(\/?)>`, 'gi');

function parseColonMarker(line: string): ColonMarker | undefined {
  const match = COLON_MARKER.exec(line);
  return match ? { name: match[1] } : undefined;
}

function isNextMarkerClosing(text: string): boolean {
  const afterColons = /^:{3,}(.*)/m.exec(text)?.[1];
  return afterColons?.trim() === '';
}

/** Returns the code fence that is open after a line, or an empty string if none is. */
function trackFence(openFence: string, line: string): string {
  const fence = CODE_FENCE.exec(line)?.[1];
  if (!fence) return openFence;
  if (!openFence) return fence;
  return fence.startsWith(openFence) ? '' : openFence;
}

function opensOrClosesMath(line: string): boolean {
  const delimiterCount = line.replace(INLINE_CODE, '').split('$$').length - 1;
  return delimiterCount % 2 === 1;
}

/** Groups a body's lines into blocks. It tracks the constructs that CodeMirror's Markdown parser does not know. */
export class BlockScanner {
  readonly ranges: BlockRange[] = [];
  private colonDepth = 0;
  private htmlDepth = 0;
  private isInMath = false;

  constructor(
    private readonly doc: Text,
    private readonly comments: Span[],
  ) {}

  /** Call this with each top-level node of the syntax tree, in order. */
  scanNode(node: TopLevelNode): void {
    const firstLine = this.doc.lineAt(node.from).number;
    const lastLine = this.doc.lineAt(node.to).number;
    // Ordinary text can start a block only at the start of a node, or after a `:::` line.
    let textStartsBlock = true;
    let openFence = '';
    for (let number = firstLine; number <= lastLine; number++) {
      const line = this.doc.line(number);
      if (line.text.trim() === '') continue;
      openFence = trackFence(openFence, line.text);
      const isInComment = this.comments.some(([from, to]) => from < line.from && line.from < to);
      const isProse = !isInComment && !openFence && !node.name.includes('Code');
      const marker = isProse ? parseColonMarker(line.text) : undefined;
      const isNested = this.colonDepth > 0 || this.htmlDepth > 0 || this.isInMath || isInComment;
      const startsBlock = !isNested && (marker ? marker.name !== undefined : textStartsBlock);
      this.addLine(line, startsBlock, number === firstLine ? node.name : 'Paragraph');

      if (marker) this.trackColonDepth(marker, line);
      if (isProse && opensOrClosesMath(line.text)) this.isInMath = !this.isInMath;
      textStartsBlock = marker !== undefined;
    }
    if (node.name === 'HTMLBlock') this.trackHtmlDepth(this.doc.sliceString(node.from, node.to));
  }

  private addLine(line: Line, startsBlock: boolean, nodeName: string): void {
    const current = this.ranges.at(-1);
    if (current && (!startsBlock || this.continuesFootnote(current, line))) current.to = line.to;
    else this.ranges.push({ from: line.from, to: line.to, nodeName });
  }

  /** The later paragraphs of a footnote are indented. */
  private continuesFootnote(block: BlockRange, line: Line): boolean {
    return line.text.startsWith('    ') && FOOTNOTE_DEFINITION.test(this.doc.lineAt(block.from).text);
  }

  private trackColonDepth({ name }: ColonMarker, line: Line): void {
    if (name === undefined) this.colonDepth = Math.max(0, this.colonDepth - 1);
    else if (this.expectsClosingMarker(name, line)) this.colonDepth++;
  }

  private expectsClosingMarker(name: string, line: Line): boolean {
    // A contact form may be written with or without a body.
    if (name === 'contact') {
      return this.colonDepth === 0 && isNextMarkerClosing(this.doc.sliceString(line.to));
    }
    return !BLOCKS_WITHOUT_END.has(name);
  }

  private trackHtmlDepth(html: string): void {
    for (const [, closingSlash, selfClosingSlash] of html.matchAll(CONTAINER_TAG)) {
      if (closingSlash) this.htmlDepth = Math.max(0, this.htmlDepth - 1);
      else if (!selfClosingSlash) this.htmlDepth++;
    }
  }
}
