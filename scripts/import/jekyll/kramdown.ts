import { applyEdits, type Edit } from '../../markdown/edits.js';
import { convertAttributeLists, endLoneTags } from '../text/attribute-lists.js';
import { templateHtml, compactHtml } from '../text/blocks.js';
import type { Conversion } from '../text/conversion.js';
import { convertAbbreviations, convertDefinitionLists, convertDashes } from '../text/extras.js';
import { dedent, placeBlocks } from '../text/place-blocks.js';
import { INLINE_CODE_MASK, inlineHtml, replaceInProse, maskCode, maskTemplateCode } from '../text/prose.js';

const BLOCK_TAGS =
  'div|figure|table|[uod]l|section|article|details|blockquote|center|p|form|iframe|video|audio|aside|nav|header|footer|svg|picture|h[1-6]';
const BLOCK_START = new RegExp(String.raw`^ {0,3}<(${BLOCK_TAGS})(?=[\s>])`, 'gim');
const OPENING_TAG = /<(\w+)[^<>]*>/;
const MARKDOWN_OPENING_TAG = /<(\w+)\s[^<>]*\bmarkdown=["']?(?:1|block|span|true)[^<>]*>/;
const INLINE_CONTENT_TAG = /^(?:summary|span|figcaption|p|h\d|dt|t[dh])$/i;
/** Two or more lines that start with a bar, at the top, after an empty line or after a heading. */
const TABLE = /(?<=^|\n\n|(?:^|\n)#.*\n)(?:\|.*(?:\n|$)){2,}/g;

function findElementEnd(prose: string, tag: string, start: number): number | undefined {
  const tags = new RegExp(`<(/?)${tag}(?=[\\s>])[^<>]*>`, 'gi');
  // matchAll starts at the pattern's lastIndex.
  tags.lastIndex = start;
  let depth = 0;
  for (const match of prose.matchAll(tags)) {
    const [whole, endSlash] = match;
    if (endSlash) depth--;
    else if (!whole.endsWith('/>')) depth++;
    if (depth === 0) return match.index + whole.length;
  }
  return undefined;
}

/**
 * `markdown="1"` asks for Markdown inside an element, which CommonMark reads only between empty lines.
 * @param isImplied whether the first element has Markdown inside even without that attribute.
 */
function convertInnerMarkdown(html: string, conversion: Conversion, isImplied: boolean): string {
  const opening = (isImplied ? OPENING_TAG : MARKDOWN_OPENING_TAG).exec(html);
  if (!opening) return html;
  const [openingTag, tag = ''] = opening;
  const end = findElementEnd(maskTemplateCode(html), tag, opening.index);
  if (!end) return html;
  const innerStart = opening.index + openingTag.length;
  const innerEnd = html.lastIndexOf('<', end - 1);
  const inner = html.slice(innerStart, innerEnd);
  const converted = INLINE_CONTENT_TAG.test(tag)
    ? inlineHtml(inner)
    : conversion.defer({ open: '', inner: `\n${fromKramdown(dedent(inner), conversion)}` });
  const before = html.slice(0, innerStart).replace(/\s+markdown=["']?\w+["']?(?=[^<>]*>$)/, '');
  return before + converted + convertInnerMarkdown(html.slice(innerEnd), conversion, false);
}

/** kramdown's HTML block ends with its end tag, and CommonMark's at the next empty line. */
function closeHtmlBlocks(markdown: string, conversion: Conversion): string {
  const prose = maskTemplateCode(markdown);
  const parsesBlockHtml = /parse_block_html="true"/.test(markdown);
  const edits: Edit[] = [];
  let previousEnd = 0;
  for (const match of prose.matchAll(BLOCK_START)) {
    const [opening, tag = ''] = match;
    const start = match.index + opening.indexOf('<');
    if (start < previousEnd) continue;
    const end = findElementEnd(prose, tag, start);
    if (!end) continue;
    let html = convertInnerMarkdown(markdown.slice(start, end), conversion, parsesBlockHtml && tag === 'div');
    // A block with a fence keeps its empty lines, so that the fence is read as code.
    const hasFence = /^\s*(?:```|~~~)/m.test(html);
    const isIndented = start > match.index;
    if (!isIndented && !hasFence && /\n\s*\n|\ufdd0/.test(html)) html = compactHtml(html);
    const isFollowedByText = /^[ \t]*\n[ \t]*[^\s<{]/.test(markdown.slice(end, end + 80));
    edits.push([start, end, isFollowedByText ? `${html}\n` : html]);
    previousEnd = end;
  }
  return applyEdits(markdown, edits);
}

const isRule = (row: string): boolean => /^[\s|+:=-]*[-=][\s|+:=-]*$/.test(row);

const splitCells = (row: string): string[] =>
  row
    .trim()
    .replace(/^\||(?<!\\)\|$/g, '')
    .split(/(?<!\\)\|/);

/** To kramdown, a bar in inline code is no cell border. */
function escapeBarsInCode(row: string, maskedRow = ''): string {
  return row.replace(/(?<!\\)\|/g, (bar, index: number) =>
    maskedRow[index] === INLINE_CODE_MASK ? '\\|' : bar,
  );
}

function normalizeTable(rows: string[]): string | undefined {
  const contentRows = rows.filter((row) => !isRule(row));
  const [firstRow, ...otherRows] = contentRows;
  if (firstRow === undefined) return undefined;
  const width = Math.max(...contentRows.map((row) => splitCells(row).length));
  const padRow = (cells: string[], filler: string): string =>
    `|${Array.from({ length: width }, (_, index) => cells[index] ?? filler).join('|')}|`;

  const nextRow = rows[rows.indexOf(firstRow) + 1] ?? '';
  const hasHead = isRule(nextRow);
  if (!hasHead) return [padRow([], ' '), padRow([], '---'), ...contentRows, ''].join('\n');
  const headCells = splitCells(firstRow);
  const head = headCells.length === width ? firstRow : padRow(headCells, ' ');
  const rule = padRow(splitCells(nextRow.replaceAll('+', '|').replaceAll('=', '-')), '---');
  return [head, rule, ...otherRows, ''].join('\n');
}

/** kramdown's tables need no head, may have several rules, and may have rows of different lengths. */
function normalizeTables(markdown: string): string {
  return replaceInProse(markdown, TABLE, ([table = ''], offset) => {
    const maskedRows = maskCode(markdown)
      .slice(offset, offset + table.length)
      .split('\n');
    const rows = table.trimEnd().split('\n');
    return normalizeTable(rows.map((row, index) => escapeBarsInCode(row, maskedRows[index])));
  });
}

function convertExtensions(markdown: string, conversion: Conversion): string {
  const closed = replaceInProse(
    markdown,
    /\{::(comment|nomarkdown)[^}\n/]*\}([^]*?)\{:\/\w*\}/g,
    ([, name, inner = '']) =>
      name === 'comment' ? conversion.keepPrivate(inner) : templateHtml(conversion, inner),
  );
  return replaceInProse(closed, /\{::options[^}\n]*\}|^ {0,3}\{:[\w-]+: [^}\n]*\} *$/gm, () => '');
}

/** To kramdown, `$$x$$` among other text on a line is an inline formula. */
function convertInlineFormulas(markdown: string): string {
  return replaceInProse(markdown, /(?<!\\)\$\$([^$\n]+)\$\$/g, ([whole = '', tex = ''], offset) => {
    const before = markdown.slice(markdown.lastIndexOf('\n', offset) + 1, offset);
    const after = markdown.slice(offset + whole.length).split('\n', 1)[0] ?? '';
    const sharesLine = /[^\s>]/.test(before + after);
    const touchesWord = /^\w/.test(after) || /\w$/.test(before);
    return sharesLine && !touchesWord ? `$${tex.trim()}$` : undefined;
  });
}

/** Rewrites the syntax in which kramdown differs from CommonMark. */
export function fromKramdown(kramdown: string, conversion: Conversion): string {
  // A `^` ends a block in kramdown, as an empty comment does in CommonMark.
  let text = replaceInProse(kramdown, /^\^ *$/gm, () => '<!---->');
  text = closeHtmlBlocks(text, conversion);
  text = placeBlocks(convertExtensions(text, conversion), conversion);
  text = normalizeTables(text);
  text = placeBlocks(convertAttributeLists(text, conversion), conversion);
  text = endLoneTags(text);
  text = convertInlineFormulas(text);
  text = convertDefinitionLists(text);
  text = convertAbbreviations(text);
  return convertDashes(text);
}
