import type { ChangeSpec } from '@codemirror/state';
import { diffLines } from 'diff';

const DIFF_TIMEOUT_MS = 500;

/** Returns changes that touch only the lines that differ, so that a cursor in any other line stays where it is. */
export function lineChanges(before: string, after: string): ChangeSpec[] {
  const hunks = diffLines(before, after, { timeout: DIFF_TIMEOUT_MS });
  if (!hunks) return [{ from: 0, to: before.length, insert: after }];
  const changes: ChangeSpec[] = [];
  let from = 0;
  for (const { added, removed, value } of hunks) {
    if (added) {
      changes.push({ from, insert: value });
      continue;
    }
    if (removed) changes.push({ from, to: from + value.length });
    from += value.length;
  }
  return changes;
}
