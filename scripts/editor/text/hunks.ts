import { diffArrays } from 'diff';

/** The lines from `start` to `end` of the old text become `lines`. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

const DIFF_TIMEOUT_MS = 2000;

/** The changes that turn the lines `before` into the lines `after`. */
export function hunksBetween(before: string[], after: string[]): Hunk[] {
  // A diff may pair any two equal lines, although their stored endings may differ. Cutting off the common prefix and
  // suffix first makes sure that the lines around a change are paired with themselves.
  const shorter = Math.min(before.length, after.length);
  let prefix = 0;
  while (prefix < shorter && before[prefix] === after[prefix]) prefix++;
  let suffix = 0;
  while (prefix + suffix < shorter && before.at(-1 - suffix) === after.at(-1 - suffix)) suffix++;
  const oldLines = before.slice(prefix, before.length - suffix);
  const newLines = after.slice(prefix, after.length - suffix);

  const changes = diffArrays(oldLines, newLines, { timeout: DIFF_TIMEOUT_MS });
  if (!changes) return [{ start: prefix, end: prefix + oldLines.length, lines: newLines }];
  const hunks: Hunk[] = [];
  let position = prefix;
  for (const { added, removed, value } of changes) {
    const start = position;
    if (!added) position += value.length;
    if (!added && !removed) continue;
    const lines = added ? value : [];
    const previous = hunks.at(-1);
    if (previous?.end === start) {
      previous.end = position;
      previous.lines = previous.lines.concat(lines);
    } else {
      hunks.push({ start, end: position, lines });
    }
  }
  return hunks;
}

/** Replaces the lines of each hunk with those that `linesFor` returns. The hunks must be in order and not overlap. */
export function applyHunks<Line>(lines: Line[], hunks: Hunk[], linesFor: (hunk: Hunk) => Line[]): Line[] {
  const pieces: Line[][] = [];
  let position = 0;
  for (const hunk of hunks) {
    pieces.push(lines.slice(position, hunk.start), linesFor(hunk));
    position = hunk.end;
  }
  return [...pieces, lines.slice(position)].flat();
}
