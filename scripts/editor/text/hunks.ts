import { diffArrays } from 'diff';

/** The lines from `start` to `end` of the old text become `lines`. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

const PATIENCE_MILLISECONDS = 2000;

export function hunksBetween(before: string[], after: string[]): Hunk[] {
  // Among equal lines a diff may pair any, and their ends may differ. Those around the change pair with themselves.
  let position = 0;
  let tail = 0;
  const shorter = Math.min(before.length, after.length);
  while (position < shorter && before[position] === after[position]) position++;
  while (position + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const [old = [], now = []] = [before, after].map((lines) => lines.slice(position, lines.length - tail));
  const changes = diffArrays(old, now, { timeout: PATIENCE_MILLISECONDS });
  if (!changes) return [{ start: position, end: position + old.length, lines: now }];
  const hunks: Hunk[] = [];
  for (const { added, removed, value } of changes) {
    const start = position;
    const last = hunks.at(-1);
    if (!added) position += value.length;
    if (!added && !removed) continue;
    const lines = added ? value : [];
    if (last?.end === start) Object.assign(last, { end: position, lines: last.lines.concat(lines) });
    else hunks.push({ start, end: position, lines });
  }
  return hunks;
}

/** @param hunks in order, and none inside another. */
export function applyHunks<Line>(lines: Line[], hunks: Hunk[], make: (hunk: Hunk) => Line[]): Line[] {
  const pieces: Line[][] = [];
  let position = 0;
  for (const hunk of hunks) {
    pieces.push(lines.slice(position, hunk.start), make(hunk));
    position = hunk.end;
  }
  return [...pieces, lines.slice(position)].flat();
}
