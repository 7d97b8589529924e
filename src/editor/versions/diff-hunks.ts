import { type Change, diffLines, diffWordsWithSpace } from 'diff';

interface Segment {
  text: string;
  /** True for the words that differ within a replaced line. */
  isChanged: boolean;
}

/** Consecutive lines that are shown in the same way. */
export interface Hunk {
  kind: 'same' | 'removed' | 'added' | 'skipped';
  segments: Segment[];
}

const CONTEXT_LINES = 3;
const DIFF_OPTIONS = { timeout: 1000 };

const plainHunk = (kind: Hunk['kind'], text: string): Hunk => ({
  kind,
  segments: [{ text, isChanged: false }],
});

const contextHunks = (lines: string[]): Hunk[] =>
  lines.length > 0 ? [plainHunk('same', `${lines.join('\n')}\n`)] : [];

/** Folds a long run of unchanged lines, except for the lines next to a change. */
function unchangedHunks(text: string, { isFirst, isLast }: { isFirst: boolean; isLast: boolean }): Hunk[] {
  const lines = text.replace(/\n$/, '').split('\n');
  const foldStart = isFirst ? 0 : CONTEXT_LINES;
  const foldEnd = isLast ? lines.length : lines.length - CONTEXT_LINES;
  const foldedCount = foldEnd - foldStart;
  if (foldedCount < 2 * CONTEXT_LINES) return contextHunks(lines);
  return [
    ...contextHunks(lines.slice(0, foldStart)),
    plainHunk('skipped', `${foldedCount} lines are the same`),
    ...contextHunks(lines.slice(foldEnd)),
  ];
}

/** Where added lines replace removed ones, the words that differ are marked in both. */
function changedHunk(change: Change, previous: Change | undefined, next: Change | undefined): Hunk {
  const kind = change.added ? 'added' : 'removed';
  const removal = change.removed ? change : previous;
  const addition = change.added ? change : next;
  const isReplacement = removal?.removed && addition?.added;
  const words = isReplacement ? diffWordsWithSpace(removal.value, addition.value, DIFF_OPTIONS) : undefined;
  if (!words) return plainHunk(kind, change.value);
  const ownWords = words.filter((word) => (change.added ? !word.removed : !word.added));
  return {
    kind,
    segments: ownWords.map((word) => ({ text: word.value, isChanged: word.added || word.removed })),
  };
}

/** Compares two texts line by line. If that takes too long, all of the text is shown as replaced. */
export function computeHunks(before: string, after: string): Hunk[] {
  if (before === after) return [];
  const changes = diffLines(before, after, DIFF_OPTIONS) ?? [
    { value: before, added: false, removed: true, count: 0 },
    { value: after, added: true, removed: false, count: 0 },
  ];
  return changes.flatMap((change, index) => {
    if (change.added || change.removed) return changedHunk(change, changes[index - 1], changes[index + 1]);
    return unchangedHunks(change.value, { isFirst: index === 0, isLast: index === changes.length - 1 });
  });
}
