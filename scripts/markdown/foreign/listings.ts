import type { Edit } from '../edits.js';
import { anyOf } from '../patterns.js';

const JEKYLL_OR_HEXO_START = /\{%-?\s*(?:highlight|codeblock|code)\b[^\n]{0,300}?%\}/;
const HUGO_START = /\{\{[<%]\s*highlight\b[^\n]{0,300}?[>%]\}\}/;
/** Matches another tool's start tag for a listing. */
export const LISTING_START = anyOf([JEKYLL_OR_HEXO_START, HUGO_START]);

const LANGUAGE_OPTION = /\blang[:=]"?([\w+#-]+)/;
const LANGUAGE_ARGUMENT = /^highlight\s+"?([\w+#-]+)/i;
const LINE_NUMBERS_OPTION = /\blinenos\b(?!=false)/;

const WRAPPED_IN_RAW = /^\s*\{%-?\s*raw\s*-?%\}([^]*)\{%-?\s*endraw\s*-?%\}\s*$/;
const BLANK_FIRST_OR_LAST_LINE = /^[ \t]*\n|\n[ \t>]*$/g;
/** The indentation, the quotation marks and the list marker with which a line starts. */
const LINE_PREFIX = /^[ \t>]*(?:(?:[-*+]|\d+[.)]) +)?/;
const ENDS_WITH_BLANK_LINE = /(?:^|\n)[ \t>]*\n?$/;
/** No more than this many characters are read on either side of a listing. */
const CONTEXT_LENGTH = 200;

/** @param tagText is the start tag from its name on. */
function createLabel(tagText: string): string {
  const language = LANGUAGE_OPTION.exec(tagText)?.[1] ?? LANGUAGE_ARGUMENT.exec(tagText)?.[1] ?? 'text';
  return LINE_NUMBERS_OPTION.test(tagText) ? `${language} showLineNumbers` : language;
}

function findEndTag(tagText: string, text: string, from: number): RegExpExecArray | null {
  const name = /^\w+/.exec(tagText)?.[0] ?? '';
  const liquidEnd = String.raw`\{%-?\s*end${name}\s*-?%\}`;
  const hugoEnd = String.raw`\{\{[<%]\s*/\s*${name}\s*[>%]\}\}`;
  const endTag = new RegExp(`${liquidEnd}|${hugoEnd}`, 'gi');
  endTag.lastIndex = from;
  return endTag.exec(text);
}

/** @param margin starts each line but the first, so that the fence stays in its list item or quotation. */
function createFence(label: string, content: string, margin: string): string {
  const code = content.replace(WRAPPED_IN_RAW, '$1').replace(BLANK_FIRST_OR_LAST_LINE, '');
  const innerFenceLengths = (code.match(/`{3,}/g) ?? []).map(({ length }) => length);
  const ticks = '`'.repeat(Math.max(2, ...innerFenceLengths) + 1);
  const lines = code.split('\n');
  const hasMargin = lines.every((line) => line.startsWith(margin) || margin.startsWith(line));
  const indentedLines = hasMargin ? lines : lines.map((line) => margin + line);
  return [ticks + label, ...indentedLines, margin + ticks].join('\n');
}

function followsBlankLine(text: string, lineStart: number, start: number): boolean {
  const above = text.slice(Math.max(0, start - CONTEXT_LENGTH), lineStart).replace(/\n$/, '');
  return ENDS_WITH_BLANK_LINE.test(above);
}

/** Returns the edit that turns the listing at `start` into a fence, so that HTML in it is shown and not run. */
export function readListing(opening: string, start: number, text: string): Edit | undefined {
  const tagText = opening.replace(/^\W+/, '');
  const contentStart = start + opening.length;
  const endTag = findEndTag(tagText, text, contentStart);
  if (!endTag) return undefined;

  const lineStart = text.lastIndexOf('\n', start) + 1;
  const before = text.slice(lineStart, start);
  const prefix = LINE_PREFIX.exec(before)?.[0] ?? '';
  const margin = prefix.replace(/[^\s>]/g, ' ');
  const lineBreak = `\n${margin}`;
  let fence = createFence(createLabel(tagText), text.slice(contentStart, endTag.index), margin);

  // After text or a tag, only an empty line lets a fence begin.
  const startsListItem = prefix !== margin;
  if (before !== prefix) fence = lineBreak + lineBreak + fence;
  else if (!startsListItem && !followsBlankLine(text, lineStart, start)) fence = lineBreak + fence;

  const tagEnd = endTag.index + endTag[0].length;
  const [spaces = ''] = /^[ \t]*/.exec(text.slice(tagEnd, tagEnd + CONTEXT_LENGTH)) ?? [];
  const end = tagEnd + spaces.length;
  const endsLine = end === text.length || text[end] === '\n';
  return [start, end, endsLine ? fence : fence + lineBreak];
}
