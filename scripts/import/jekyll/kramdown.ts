import { applyEdits, type Edit } from '../../markdown/edits.js';
import { convertAttributeLists, endLoneTags } from '../text/attribute-lists.js';
import { templateHtml, compactHtml } from '../text/blocks.js';
import type { Conversion } from '../text/conversion.js';
import { convertAbbreviations, convertDefinitionLists, convertDashes } from '../text/extras.js';
import { dedent, placeBlocks } from '../text/place-blocks.js';
import { INLINE_CODE_MASK, inlineHtml, replaceInProse, maskCode, maskTemplateCode } from '../text/prose.js';

const BLOCK_START =
  /^ {0,3}<(div|figure|table|[uod]l|section|article|details|blockquote|center|p|form|iframe|video|audio|aside|nav|header|footer|svg|picture|h[1-6])(?=[\s>])/gim;

function endOfElement(prose: string, tag: string, start: number): number | undefined {
  const marks = new RegExp(`<(/?)${tag}(?=[\\s>])[^<>]*>`, 'gi');
  marks.lastIndex = start;
  for (let depth = 0, match; (match = marks.exec(prose));)
    if ((depth += match[1] ? -1 : match[0].endsWith('/>') ? 0 : 1) === 0) return marks.lastIndex;
  return undefined;
}

/** `markdown="1"` asks for Markdown inside an element, which CommonMark reads between empty lines. */
function withMarkdownInside(html: string, work: Conversion, isAsked: boolean): string {
  const opening = (
    isAsked ? /<(\w+)[^<>]*>/ : /<(\w+)\s[^<>]*\bmarkdown=["']?(?:1|block|span|true)[^<>]*>/
  ).exec(html);
  const end = opening && endOfElement(maskTemplateCode(html), opening[1] ?? '', opening.index);
  if (!opening || !end) return html;
  const from = opening.index + opening[0].length;
  const to = html.lastIndexOf('<', end - 1);
  const inner = html.slice(from, to);
  const isLine = /^(?:summary|span|figcaption|p|h\d|dt|t[dh])$/i.test(opening[1] ?? '');
  const made = isLine
    ? inlineHtml(inner)
    : work.defer({ open: '', inner: `\n${fromKramdown(dedent(inner), work)}` });
  return (
    html.slice(0, from).replace(/\s+markdown=["']?\w+["']?(?=[^<>]*>$)/, '') +
    made +
    withMarkdownInside(html.slice(to), work, false)
  );
}

/** kramdown's HTML block ends with its end tag, CommonMark's at the next empty line. */
function closeHtmlBlocks(markdown: string, work: Conversion): string {
  const prose = maskTemplateCode(markdown);
  const edits: Edit[] = [];
  const parsesAll = /parse_block_html="true"/.test(markdown);
  for (const { index, 0: opening, 1: tag = '' } of prose.matchAll(BLOCK_START)) {
    const start = index + opening.indexOf('<');
    const end = start >= (edits.at(-1)?.[1] ?? 0) && endOfElement(prose, tag, start);
    if (!end) continue;
    const html = withMarkdownInside(markdown.slice(start, end), work, parsesAll && tag === 'div');
    // A fence in there is better read as one.
    const isTight = start === index && !/^\s*(?:```|~~~)/m.test(html) && /\n\s*\n|\ufdd0/.test(html);
    edits.push([
      start,
      end,
      (isTight ? compactHtml(html) : html) +
        (/^[ \t]*\n[ \t]*[^\s<{]/.test(markdown.slice(end, end + 80)) ? '\n' : ''),
    ]);
  }
  return applyEdits(markdown, edits);
}

/** kramdown's tables need no head, may have more rules, and may have more cells in one row than in another. */
function squareTables(markdown: string): string {
  const isRule = (row: string): boolean => /^[\s|+:=-]*[-=][\s|+:=-]*$/.test(row);
  return replaceInProse(markdown, /(?<=^|\n\n|(?:^|\n)#.*\n)(?:\|.*(?:\n|$)){2,}/g, ([table = ''], at) => {
    const rows = table.trimEnd().split('\n');
    const bare = maskCode(markdown)
      .slice(at, at + table.length)
      .split('\n');
    // A bar in code is no border there.
    const escaped = rows.map((row, line) =>
      row.replace(/(?<!\\)\|/g, (bar, index: number) =>
        bare[line]?.[index] === INLINE_CODE_MASK ? '\\|' : bar,
      ),
    );
    const cells = (row: string): string[] =>
      row
        .trim()
        .replace(/^\||(?<!\\)\|$/g, '')
        .split(/(?<!\\)\|/);
    const content = escaped.filter((row) => !isRule(row));
    const [head, ...body] = content;
    const rule = escaped
      .slice(escaped.indexOf(head ?? '') + 1)
      .find((row, index) => index === 0 && isRule(row));
    const width = Math.max(...content.map((row) => cells(row).length));
    if (head === undefined) return undefined;
    const filled = (row: string[], filler: string): string =>
      `|${Array.from({ length: width }, (_, index) => row[index] ?? filler).join('|')}|`;
    const line = cells(rule?.replaceAll('+', '|').replaceAll('=', '-') ?? '---');
    const top = rule && cells(head).length === width ? head : filled(rule ? cells(head) : [], ' ');
    return [top, filled(line, '---'), ...(rule ? body : content), ''].join('\n');
  });
}

function convertExtensions(markdown: string, work: Conversion): string {
  const closed = replaceInProse(
    markdown,
    /\{::(comment|nomarkdown)[^}\n/]*\}([^]*?)\{:\/\w*\}/g,
    ([, name, inner = '']) => (name === 'comment' ? work.keepPrivate(inner) : templateHtml(work, inner)),
  );
  return replaceInProse(closed, /\{::options[^}\n]*\}|^ {0,3}\{:[\w-]+: [^}\n]*\} *$/gm, () => '');
}

/** `$$x$$` within a line is a formula within that line. */
const inlineFormulas = (markdown: string): string =>
  replaceInProse(markdown, /(?<!\\)\$\$([^$\n]+)\$\$/g, ([whole = '', tex = ''], at) => {
    const before = markdown.slice(markdown.lastIndexOf('\n', at) + 1, at);
    const after = markdown.slice(at + whole.length).split('\n', 1)[0] ?? '';
    return /[^\s>]/.test(before + after) && !/^\w/.test(after) && !/\w$/.test(before)
      ? `$${tex.trim()}$`
      : undefined;
  });

/** Where kramdown and CommonMark differ. */
export function fromKramdown(written: string, work: Conversion): string {
  // A `^` ends a block, as an empty comment does.
  const ended = replaceInProse(written, /^\^ *$/gm, () => '<!---->');
  const blocks = placeBlocks(convertExtensions(closeHtmlBlocks(ended, work), work), work);
  const listed = endLoneTags(placeBlocks(convertAttributeLists(squareTables(blocks), work), work));
  return convertDashes(convertAbbreviations(convertDefinitionLists(inlineFormulas(listed))));
}
