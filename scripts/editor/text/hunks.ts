import { diffArrays } from 'diff';

/** The lines from `start` to `end` of the old text become `lines`. */
export interface Hunk {
  start: number;
  end: number;
  lines: string[];
}

const PATIENCE_MILLISECONDS = 2000;

export function hunksBetween(before: string[], after: string[]): Hunk[] {
  const changes = diffArrays(before, after, { timeout: PATIENCE_MILLISECONDS });
  if (!changes) return [{ start: 0, end: before.length, lines: after }];
  const hunks: Hunk[] = [];
  let position = 0;
  for (const { added, removed, value } of changes) {
    const [start, last] = [position, hunks.at(-1)];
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
