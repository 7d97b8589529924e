/** A change to a text: what takes the place of the part from `start` to `end`. */
export type Edit = [start: number, end: number, text: string];

function countLineBreaks(text: string): number {
  return text.split('\n').length - 1;
}

/** The edits must be in order, and must not overlap. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = '';
  let position = 0;
  for (const [start, end, replacement] of edits) {
    result += text.slice(position, start) + replacement;
    position = end;
  }
  return result + text.slice(position);
}

/** Returns a function that maps the index of a line in the edited text to its index in the original. */
export function createLineMapper(text: string, edits: Edit[]): (index: number) => number {
  const shifts: { fromLine: number; removedLines: number }[] = [];
  let position = 0;
  let editedLine = 0;
  let removedLines = 0;
  for (const [start, end, replacement] of edits) {
    editedLine += countLineBreaks(text.slice(position, start)) + countLineBreaks(replacement);
    removedLines += countLineBreaks(text.slice(start, end)) - countLineBreaks(replacement);
    const fromLine = text[end - 1] === '\n' ? editedLine : editedLine + 1;
    shifts.push({ fromLine, removedLines });
    position = end;
  }
  return (index) => {
    const shift = shifts.findLast(({ fromLine }) => fromLine <= index);
    return index + (shift?.removedLines ?? 0);
  };
}
