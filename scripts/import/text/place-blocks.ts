import { type Conversion, type DeferredBlock, PLACEHOLDER, PLACEHOLDER_START } from './conversion.js';

/** Matches the start of a list item or of a footnote's text. */
const ITEM_START = /^[ \t>]*(?:[-*+]|\d+[.)]|\[\^[^\]]+\]:) /;
/** Matches a line's indentation, its quotation marks and its list marker. */
const LINE_PREFIX = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?/;
const ONLY_PLACEHOLDER = new RegExp(String.raw`^${PLACEHOLDER.source}\s*$`);
/** Markdown reads a line as code if it is indented further than this. */
const MAX_INDENT = 3;

const isBlank = (line = ''): boolean => /^[\s>]*$/.test(line);

/** Removes the indentation that a text's lines share. The first line does not count, since it follows a tag. */
export function dedent(text: string): string {
  const [firstLine = '', ...otherLines] = text.split('\n');
  const sharedIndent = otherLines
    .filter((line) => line.trim() !== '')
    .map((line) => /^[ \t]*/.exec(line)?.[0].length ?? 0)
    .reduce((least, indent) => Math.min(least, indent), Infinity);
  const lines = [firstLine.trimStart(), ...otherLines.map((line) => line.slice(sharedIndent))];
  return lines
    .join('\n')
    .replace(/^\s*\n/, '')
    .trimEnd();
}

/**
 * Gives the margin that keeps a block's lines inside the list or quotation in which its placeholder stands.
 * Indentation that is only a matter of style is dropped, since it would turn the block into code.
 */
function findMargin(prefix: string, linesAbove: string[]): string {
  const isIndentation = /^\s+$/.test(prefix);
  if (!isIndentation) return prefix.replace(/[^\s>]/g, ' ');
  const parentLine = linesAbove.findLast((line) => ITEM_START.test(line) || /^\S/.test(line));
  const itemStart = ITEM_START.exec(parentLine ?? '')?.[0];
  if (itemStart === undefined) return '';
  return prefix.length > itemStart.length + MAX_INDENT ? ' '.repeat(itemStart.length) : prefix;
}

/** Removes the margin from the lines after the first, if they all have it. */
function withoutMargin(text: string, margin: string): string {
  const [firstLine = '', ...otherLines] = text.split('\n');
  const hasMargin = otherLines.every((line) => line.startsWith(margin) || margin.startsWith(line));
  if (!hasMargin) return text;
  return [firstLine, ...otherLines.map((line) => line.slice(margin.length))].join('\n');
}

function expandBlock(
  { open, inner, close, isCode }: DeferredBlock,
  margin: string,
  conversion: Conversion,
): string {
  // A template may have repeated the placeholder, so each copy counts.
  conversion.budget.use(open.length + (inner?.length ?? 0));
  if (inner === undefined) return placeBlocks(open, conversion);
  const content = withoutMargin(inner, margin);
  const body = isCode
    ? content.replace(/^[ \t]*\n|\n[ \t]*$/g, '')
    : placeBlocks(dedent(content), conversion);
  return [open, body, close].filter(Boolean).join('\n');
}

/** Replaces each placeholder whose block has a form that fits within a line. */
function expandInline(line: string, conversion: Conversion): string {
  return line.replace(PLACEHOLDER, (placeholder, index: string) => {
    const inline = conversion.deferredBlocks[Number(index)]?.inline ?? placeholder;
    conversion.budget.use(inline.length);
    return inline;
  });
}

/** Collects lines, and puts an empty line around each block where the text has none. */
class LineWriter {
  readonly lines: string[] = [];
  /** When an empty line must come next, this is the margin that it needs. */
  private gapMargin?: string;

  requireGap(margin: string): void {
    this.gapMargin = margin;
  }

  write(line: string): void {
    if (this.gapMargin !== undefined && !isBlank(line)) this.lines.push(this.gapMargin.trimEnd());
    // After an empty line, indented HTML would be read as code.
    this.lines.push(this.gapMargin === '' ? line.replace(/^\s+(?=<)/, '') : line);
    this.gapMargin = undefined;
  }
}

/** Writes a line that has placeholders as several lines, with each block set apart from the text around it. */
function writeLineWithBlocks(
  prefix: string,
  content: string,
  writer: LineWriter,
  conversion: Conversion,
): void {
  const margin = findMargin(prefix, writer.lines);
  // Only the first line gets the list marker.
  let nextPrefix = isBlank(prefix) ? margin : prefix;
  const writeLine = (line: string): void => {
    writer.write(line === '' ? nextPrefix.trimEnd() : nextPrefix + line);
    nextPrefix = margin;
  };

  // The split gives text and the indexes of blocks in turn.
  for (const [position, piece] of content.split(PLACEHOLDER).entries()) {
    const block = position % 2 === 1 ? conversion.deferredBlocks[Number(piece)] : undefined;
    if (!block) {
      if (piece.trim() !== '') writeLine(piece.trim());
      continue;
    }
    const startsItem = nextPrefix !== margin;
    if (!startsItem && !isBlank(writer.lines.at(-1))) writer.requireGap(margin);
    for (const line of expandBlock(block, margin, conversion).split('\n')) writeLine(line);
    writer.requireGap(margin);
  }
}

/** Puts each deferred block where its placeholder is, on lines of its own and inside any list or quotation there. */
export function placeBlocks(text: string, conversion: Conversion): string {
  if (!text.includes(PLACEHOLDER_START)) return text;
  const writer = new LineWriter();
  for (const original of text.split('\n')) {
    const prefix = LINE_PREFIX.exec(original)?.[0] ?? '';
    const isAlone = ONLY_PLACEHOLDER.test(original.slice(prefix.length));
    const line = isAlone ? original : expandInline(original, conversion);
    if (line.includes(PLACEHOLDER_START))
      writeLineWithBlocks(prefix, line.slice(prefix.length), writer, conversion);
    else writer.write(line);
  }
  return writer.lines.join('\n');
}
