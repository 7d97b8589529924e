import { COMMENT_KINDS } from '../../../src/model/comment-kinds.js';
import { quote } from '../../problems/problem.js';
import type { Edit } from '../edits.js';
import type { ScannedMarkdown } from './scanned-markdown.js';

export const COMMENT_START = new RegExp(COMMENT_KINDS.map(([start]) => start.source).join('|'));

/** `50%% off`, `%d%%` and `7 %% 2`, where the signs are no comment. */
function isPercent(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - 12), at);
  const after = text.slice(at + 2, at + 14);
  return (
    (/\d$|%[\d.]*[a-z]$/.test(before) &&
      /^(?:[\s,.;:!?)"'\]/*_–-]|$)/.test(after) &&
      !/%%[\d.]*[a-z]$/.test(before)) ||
    (/(?:\d|(?<![\p{L}'’])\p{L}) $/u.test(before) && /^ (?:\d+|[b-hj-z])(?![\p{L}'’])/u.test(after)) ||
    (/\d $/.test(before) && /^[,.;)]/.test(after))
  );
}

function findEnd(start: RegExp, end: RegExp, from: number, source: ScannedMarkdown): number | undefined {
  const nests = end.source.includes('endcomment');
  const marks = new RegExp(nests ? `${end.source}|(${start.source})` : end.source, 'gim');
  marks.lastIndex = from;
  let inCode: number | undefined;
  for (let depth = 1, match; (match = marks.exec(source.text));) {
    if (source.fenceEnd(match.index) !== undefined) inCode ??= marks.lastIndex;
    else if ((depth += match[1] ? 1 : -1) === 0) return marks.lastIndex;
  }
  // The comment may hold a fence that it never closes.
  return nests ? inCode : undefined;
}

/** With the line that it has to itself, or else the space that it would leave behind. */
function removal(text: string, start: number, end: number): Edit {
  const lineStart = text.lastIndexOf('\n', start - 1) + 1;
  const isFirst = start === 0 || /^[ \t>]*$/.test(text.slice(lineStart, start));
  const [after = ''] = /^[ \t]*\n?/.exec(text.slice(end, end + 200)) ?? [];
  if (isFirst && (after.endsWith('\n') || end + after.length === text.length))
    return [start === 0 ? 0 : lineStart, end + after.length, ''];
  if (isFirst) return [start, end + after.length, ''];
  return [text[start - 1] === ' ' && /^[\s,.;:!?]?$/.test(text.charAt(end)) ? start - 1 : start, end, ''];
}

/** Where two `%%` may as well be two signs that have nothing to do with each other. */
function isDoubtful(text: string, start: number, end: number): boolean {
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const inside = text.slice(start + 2, end - 2);
  const after = text.slice(end, end + 2);
  const startsLine = /^[ \t>]*(?:[-*+] )?$/.test(before);
  if (startsLine && /^\s/.test(inside)) return false;
  return (
    /\n\s*\n/.test(inside) ||
    /^\s/.test(inside) !== /\s$/.test(inside) ||
    (/^\s/.test(inside) && /^ ?[\p{L}\p{N}]/u.test(after))
  );
}

function unclosed(opening: string, written: string, at: number, source: ScannedMarkdown): Edit | undefined {
  const { text } = source;
  const mend = `Close it with ${written}, or put it in backticks if it is meant as text.`;
  const startsLine = /(?:^|\n)[ \t>]*$/.test(text.slice(Math.max(0, at - 40), at));
  const next = text.charAt(at + opening.length);
  if (!startsLine && /^(?:%%|\{#-?)$/.test(opening) && !/[\p{L}\p{N}]/u.test(next)) {
    source.warn(
      at,
      `${quote(opening)} starts a comment in other tools, but is never closed, so it stays as text.`,
      mend,
    );
    return undefined;
  }
  const takesAll = opening !== '%%' || (startsLine && /\s/.test(next));
  const length = takesAll ? -1 : text.slice(at).search(/\n[ \t>]*\n/);
  source.warn(
    at,
    `The comment ${quote(opening)} is never closed, so the rest of the ${takesAll ? 'post' : 'paragraph'} is left out.`,
    mend,
  );
  return removal(text, at, length < 0 ? text.length : at + length);
}

/** What takes out the comment that starts here; nothing if it is none after all. */
export function readComment(opening: string, at: number, source: ScannedMarkdown): Edit | undefined {
  const { text } = source;
  const kind = COMMENT_KINDS.find(
    ([start]) => new RegExp(`^(?:${start.source})`, 'im').exec(text.slice(at, at + 2000))?.index === 0,
  );
  if (!kind || (opening === '%%' && isPercent(text, at))) return undefined;
  const end = findEnd(kind[0], kind[1], at + opening.length, source);
  if (end === undefined) return unclosed(opening, kind[2], at, source);
  const whole = text.slice(at, end);
  // Docusaurus ends an excerpt so.
  if (/^\{\s?\/\*\s*truncate\s*\*\/\s*\}$/i.test(whole)) return [at, end, '<!--more-->'];
  if (opening === '%%' && isDoubtful(text, at, end))
    source.warn(
      at,
      'What stands between this "%%" and the next is taken for a comment, and is left out.',
      'Write \\%% if it is text, or %%note%% with no spaces if it is a comment.',
    );
  return removal(text, at, end);
}
