import { COMMENT_KINDS } from '../../../src/model/comment-kinds.js';
import { quote } from '../../problems/problem.js';
import type { Edit } from '../edits.js';
import { anyOf, sequence } from '../patterns.js';
import { isDoubtfulComment, isPercentSign } from './percent-signs.js';
import type { ScannedMarkdown } from './scanned-markdown.js';

export const COMMENT_START = anyOf(COMMENT_KINDS.map(([start]) => start));

interface CommentSyntax {
  /** Matches a text that starts with such a comment. */
  opening: RegExp;
  /** Matches an end. If the comments nest it also matches a start, in the group `start`. */
  delimiter: RegExp;
  canNest: boolean;
  /** The end as messages show it. */
  closingText: string;
}

const SYNTAXES = COMMENT_KINDS.map(([start, end, closingText]): CommentSyntax => {
  // Only Liquid's comments nest.
  const canNest = end.source.includes('endcomment');
  const delimiters = canNest ? [end, new RegExp(`(?<start>${start.source})`)] : [end];
  return { opening: sequence([/^/, start], 'im'), delimiter: anyOf(delimiters, 'gim'), canNest, closingText };
});

const ONLY_MARGIN = /^[ \t>]*$/;
const ENDS_WITH_MARGIN = /(?:^|\n)[ \t>]*$/;
const SPACE_TO_LINE_END = /^[ \t]*\n?/;
const SPACE_PUNCTUATION_OR_NOTHING = /^[\s,.;:!?]?$/;
const PARAGRAPH_END = /\n[ \t>]*\n/;
const LETTER_OR_DIGIT = /[\p{L}\p{N}]/u;
/** These openings are short enough to turn up in prose by chance. */
const SHORT_OPENING = /^(?:%%|\{#-?)$/;
/** Docusaurus ends an excerpt with this comment. */
const TRUNCATE_MARK = /^\{\s?\/\*\s*truncate\s*\*\/\s*\}$/i;

/** Returns the offset just after the comment's end. */
function findEnd(
  { delimiter, canNest }: CommentSyntax,
  from: number,
  source: ScannedMarkdown,
): number | undefined {
  let firstInFence: number | undefined;
  let depth = 1;
  delimiter.lastIndex = from;
  for (let match = delimiter.exec(source.text); match; match = delimiter.exec(source.text)) {
    if (source.isInFence(match.index)) {
      firstInFence ??= delimiter.lastIndex;
      continue;
    }
    depth += match.groups?.start ? 1 : -1;
    if (depth === 0) return delimiter.lastIndex;
  }
  // The comment may hold a fence that it never closes.
  return canNest ? firstInFence : undefined;
}

/** The edit also removes a line that the comment has to itself, or else the space that it would leave behind. */
function createRemoval(text: string, start: number, end: number): Edit {
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  const startsLine = ONLY_MARGIN.test(text.slice(lineStart, start));
  if (startsLine) {
    const [space = ''] = SPACE_TO_LINE_END.exec(text.slice(end, end + 200)) ?? [];
    const spaceEnd = end + space.length;
    const endsLine = space.endsWith('\n') || spaceEnd === text.length;
    return [endsLine ? lineStart : start, spaceEnd, ''];
  }
  const leavesExtraSpace = text[start - 1] === ' ' && SPACE_PUNCTUATION_OR_NOTHING.test(text.charAt(end));
  return [leavesExtraSpace ? start - 1 : start, end, ''];
}

/** Warns of a comment that has no end. What may be private is left out, unless the opening looks like prose. */
function readUnclosedComment(
  opening: string,
  closingText: string,
  start: number,
  source: ScannedMarkdown,
): Edit | undefined {
  const { text } = source;
  const mend = `Close it with ${closingText}, or put it in backticks if it is meant as text.`;
  const startsLine = ENDS_WITH_MARGIN.test(text.slice(Math.max(0, start - 40), start));
  const nextCharacter = text.charAt(start + opening.length);
  if (!startsLine && SHORT_OPENING.test(opening) && !LETTER_OR_DIGIT.test(nextCharacter)) {
    const message = `${quote(opening)} starts a comment in other tools, but is never closed, so it stays as text.`;
    source.warn(start, message, mend);
    return undefined;
  }
  const hidesRestOfPost = opening !== '%%' || (startsLine && /\s/.test(nextCharacter));
  const scope = hidesRestOfPost ? 'post' : 'paragraph';
  source.warn(
    start,
    `The comment ${quote(opening)} is never closed, so the rest of the ${scope} is left out.`,
    mend,
  );
  const length = hidesRestOfPost ? -1 : text.slice(start).search(PARAGRAPH_END);
  return createRemoval(text, start, length < 0 ? text.length : start + length);
}

/** Returns the edit that takes out the comment at `start`, or undefined if it is not a comment after all. */
export function readComment(opening: string, start: number, source: ScannedMarkdown): Edit | undefined {
  const { text } = source;
  const ahead = text.slice(start, start + 2000);
  const syntax = SYNTAXES.find((candidate) => ahead.search(candidate.opening) === 0);
  if (!syntax || (opening === '%%' && isPercentSign(text, start))) return undefined;
  const end = findEnd(syntax, start + opening.length, source);
  if (end === undefined) return readUnclosedComment(opening, syntax.closingText, start, source);
  if (TRUNCATE_MARK.test(text.slice(start, end))) return [start, end, '<!--more-->'];
  if (opening === '%%' && isDoubtfulComment(text, start, end)) {
    source.warn(
      start,
      'What stands between this "%%" and the next is taken for a comment, and is left out.',
      'Write \\%% if it is text, or %%note%% with no spaces if it is a comment.',
    );
  }
  return createRemoval(text, start, end);
}
