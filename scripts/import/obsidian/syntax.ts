import { slug } from 'github-slugger';
import { applyEdits, type Edit } from '../../markdown/edits.js';
import { maskCode, maskTemplateCode } from '../text/prose.js';

/** An unclosed comment runs to the end of the note, as in Obsidian. */
const COMMENT = /(?<!\\)%%[^]*?(?:%%|$(?![^]))/g;
const HTML_MATH_OR_WIKI_LINK = /<[^<>]*>|\$\$[^$]*\$\$|\[\[.*?\]\]/g;
const TAG_CHARACTERS = String.raw`[\p{L}\p{N}_/-]*`;
/** A tag needs at least one letter or underscore. */
const INLINE_TAG = new RegExp(String.raw`(?<=^|\s)#(${TAG_CHARACTERS}[\p{L}_]${TAG_CHARACTERS})`, 'gmu');

/** A link may name nested headings, as in `Note#Chapter#Section`. The last heading is the target. */
export const headingSlug = (headings: string): string => slug(headings.split('#').at(-1) ?? '');

function extractBlock(lines: string[], proseLines: string[], id: string): string | undefined {
  const idIndex = proseLines.findIndex((line) => line.trimEnd().endsWith(id));
  if (idIndex < 0) return undefined;
  const idLine = lines[idIndex] ?? '';
  const isListItem = /^\s*(?:[-*+]|\d+\.) /.test(idLine);
  if (isListItem) return idLine.trim();
  // An id that is a paragraph by itself names the block above it.
  const isAlone = idLine.trim() === id && lines[idIndex - 1]?.trim() === '';
  const last = isAlone ? idIndex - 2 : idIndex;
  const first = lines.findLastIndex((line, index) => index < last && line.trim() === '') + 1;
  return lines.slice(first, last + 1).join('\n');
}

function extractSection(lines: string[], proseLines: string[], heading: string): string | undefined {
  const levelAt = (index: number): number =>
    /^(#{1,6}) /.exec(proseLines[index] ?? '')?.[1]?.length ?? Infinity;
  const wanted = headingSlug(heading);
  const first = lines.findIndex(
    (line, index) => levelAt(index) < Infinity && slug(line.replace(/^#+ +/, '').trim()) === wanted,
  );
  if (first < 0) return undefined;
  const end = lines.findIndex((_, index) => index > first && levelAt(index) <= levelAt(first));
  return lines.slice(first, end < 0 ? undefined : end).join('\n');
}

/** The section under a heading, or the block that has a `^id`. */
export function extractFragment(body: string, fragment: string): string | undefined {
  const lines = body.split('\n');
  const proseLines = maskCode(body).split('\n');
  return fragment.startsWith('^')
    ? extractBlock(lines, proseLines, fragment)
    : extractSection(lines, proseLines, fragment);
}

/** Removes each `%%comment%%`, and passes its text to `onComment`. */
export function removeComments(body: string, onComment?: (text: string) => void): string {
  const edits: Edit[] = [];
  for (const match of maskTemplateCode(body).matchAll(COMMENT)) {
    const end = match.index + match[0].length;
    onComment?.(body.slice(match.index, end).replace(/^%%|%%$/g, ''));
    edits.push([match.index, end, '']);
  }
  return applyEdits(body, edits);
}

/** The `#tags` in a note's text. */
export function findInlineTags(body: string): string[] {
  const prose = maskCode(removeComments(body)).replace(HTML_MATH_OR_WIKI_LINK, '');
  return [...prose.matchAll(INLINE_TAG)].map(([, tag = '']) => tag);
}
