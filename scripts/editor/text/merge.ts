import { applyHunks, type Hunk, hunksBetween } from './hunks.js';

const isSame = (a: Hunk, b: Hunk): boolean =>
  a.start === b.start &&
  a.end === b.end &&
  a.lines.join('\n') === b.lines.join('\n') &&
  a.lines.length === b.lines.length;

/**
 * Changes of neighbouring lines don't conflict. Two insertions at one place do, because nothing says which comes first.
 */
const conflicts = (a: Hunk, b: Hunk): boolean =>
  (a.start < b.end && b.start < a.end) || (a.start === b.start && a.end === b.end);

/** A three-way merge. Returns undefined if both sides have changed the same lines. */
export function mergeTexts(base: string, mine: string, theirs: string): string | undefined {
  const lines = base.split('\n');
  const myHunks = hunksBetween(lines, mine.split('\n'));
  const theirHunks = hunksBetween(lines, theirs.split('\n'));
  const onlyTheirs = theirHunks.filter((hunk) => !myHunks.some((myHunk) => isSame(myHunk, hunk)));
  if (onlyTheirs.some((hunk) => myHunks.some((myHunk) => conflicts(myHunk, hunk)))) return undefined;
  const hunks = [...myHunks, ...onlyTheirs].sort((a, b) => a.start - b.start || a.end - b.end);
  return applyHunks(lines, hunks, (hunk) => hunk.lines).join('\n');
}
