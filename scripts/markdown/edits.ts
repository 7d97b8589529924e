/** A change to a text: what takes the place of the part from `start` to `end`. */
export type Edit = [start: number, end: number, text: string];

const linesIn = (text: string): number => text.split('\n').length - 1;

/** @param edits in order, and none inside another. */
export function applyEdits(text: string, edits: Edit[]): string {
  let result = '';
  let position = 0;
  for (const [start, end, replacement] of edits) {
    result += text.slice(position, start) + replacement;
    position = end;
  }
  return result + text.slice(position);
}

/** Turns the index of a line in the edited text into the one that it had before. */
export function createLineMapper(text: string, edits: Edit[]): (index: number) => number {
  const shifts: { from: number; by: number }[] = [];
  let position = 0;
  let line = 0;
  let by = 0;
  for (const [start, end, replacement] of edits) {
    line += linesIn(text.slice(position, start)) + linesIn(replacement);
    by += linesIn(text.slice(start, end)) - linesIn(replacement);
    shifts.push({ from: text[end - 1] === '\n' ? line : line + 1, by });
    position = end;
  }
  return (index) => index + (shifts.findLast(({ from }) => from <= index)?.by ?? 0);
}
