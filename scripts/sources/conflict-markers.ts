import {
  conflictError,
  type ConflictMarker,
  markersInLines,
  mayHaveMarkers,
  splitLines,
} from '../problems/merge-conflicts.js';
import { ProblemError } from '../problems/problem.js';
import { MARKDOWN_ENDING } from './file-names.js';

const FRONT_MATTER_FENCE = /^(?:---|\+\+\+|;;;)[-+]*\s*(?:yaml|yml|toml|json)?\s*$/;
const CODE_FENCE = /^([ \t>]*(?:(?:[-*+]|\d+[.)]) +)?)(`{3,}(?!.*`)|~{3,})/;

/** The tags that enclose code without a fence: those of HTML, of Jekyll and Hexo, and of Hugo. */
const TAGGED_LISTINGS = [
  { start: /^(?:[^`]*>)?\s*<pre[\s>]/i, end: /<\/pre>/i },
  { start: /^\s*\{%-?\s*(?:highlight|codeblock|code)\b/, end: /\{%-?\s*end(?:highlight|codeblock|code)\b/ },
  { start: /^\s*\{\{[<%]\s*highlight\b/, end: /\{\{[<%]\s*\/\s*highlight\b/ },
];

/** The index of the first line from `start` on that matches, or the number of lines. */
function findLine(lines: string[], start: number, pattern: RegExp): number {
  let index = start;
  while (index < lines.length && !pattern.test(lines[index] ?? '')) index++;
  return index;
}

function firstBodyLine(lines: string[]): number {
  if (!FRONT_MATTER_FENCE.test(lines[0] ?? '')) return 0;
  const closing = findLine(lines, 1, FRONT_MATTER_FENCE);
  const hasKey = /^["']?[\w-]+["']?\s*[:=]|^[<{#]/.test(lines[1] ?? '');
  return hasKey && closing < lines.length ? closing + 1 : 0;
}

/** Returns the same lines, with those of code listings made empty. */
function withoutListings(lines: string[]): string[] {
  const prose = [...lines];
  let tags = TAGGED_LISTINGS;
  for (let first = firstBodyLine(lines); first < lines.length; first++) {
    const line = lines[first] ?? '';
    const [, margin = '', fence] = CODE_FENCE.exec(line) ?? [];
    const tag = tags.find(({ start }) => start.test(line));
    if (fence) {
      // A marker starts its line, so it can't be part of a listing in a quote or a list item.
      const isNested = !/^ {0,3}$/.test(margin);
      const closing = isNested ? `^[ \\t>]*${fence}+\\s*$|^[^\\s>]` : `^ {0,3}${fence}+\\s*$`;
      const last = findLine(lines, first + 1, new RegExp(closing));
      if (!isNested) prose.fill('', first, last + 1);
      const endsWithContainer = isNested && /^[^\s>]/.test(lines[last] ?? '');
      first = endsWithContainer ? last - 1 : last;
    } else if (tag) {
      const last = findLine(lines, first, tag.end);
      if (last === lines.length) {
        // No later tag of this kind is closed either.
        tags = tags.filter((other) => other !== tag);
        continue;
      }
      prose.fill('', first, last + 1);
      first = last;
    }
  }
  return prose;
}

/**
 * Finds the markers that git leaves in a file that it could not merge, with any line ends.
 * @param file tells by its ending whether the text is Markdown, whose code listings may show markers.
 */
export function findConflictMarkers(text: string, file = 'post.md'): ConflictMarker[] {
  if (!mayHaveMarkers(text)) return [];
  const lines = splitLines(text);
  return markersInLines(MARKDOWN_ENDING.test(file) ? withoutListings(lines) : lines);
}

export function refuseConflictMarkers(text: string, file: string): void {
  const [first] = findConflictMarkers(text, file);
  if (first) throw new ProblemError(conflictError(file, first));
}
