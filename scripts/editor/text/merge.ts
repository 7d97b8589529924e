import { applyHunks, type Hunk, hunksBetween } from './hunks.js';

const isSame = (a: Hunk, b: Hunk): boolean =>
  a.start === b.start &&
  a.end === b.end &&
  a.lines.join('\n') === b.lines.join('\n') &&
  a.lines.length === b.lines.length;

/** Neighbouring lines don't meet. Two additions at one place do, as nothing says which comes first. */
const meet = (a: Hunk, b: Hunk): boolean =>
  (a.start < b.end && b.start < a.end) || (a.start === b.start && a.end === b.end);

/** Both sides' changes to one text, or nothing if they change the same lines. */
export function mergeTexts(base: string, mine: string, theirs: string): string | undefined {
  const lines = base.split('\n');
  const own = hunksBetween(lines, mine.split('\n'));
  const other = hunksBetween(lines, theirs.split('\n'));
  const added = other.filter((hunk) => !own.some((one) => isSame(one, hunk)));
  if (added.some((hunk) => own.some((one) => meet(one, hunk)))) return undefined;
  const all = [...own, ...added].sort((a, b) => a.start - b.start || a.end - b.end);
  return applyHunks(lines, all, (hunk) => hunk.lines).join('\n');
}
