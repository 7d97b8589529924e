import type { Diagnostic } from '@codemirror/lint';
import type { Line, Text } from '@codemirror/state';
import type { EditorProblem } from '../../model/editor';

/** Returns the range of the words that the message quotes, or the whole line if they are not in it. */
function findMarkedRange(line: Line, message: string): { from: number; to: number } {
  const quoted = /"([^"]+)"/.exec(message)?.[1];
  if (!quoted || !line.text.includes(quoted)) return { from: line.from, to: line.to };
  const from = line.from + line.text.indexOf(quoted);
  return { from, to: from + quoted.length };
}

/** Turns the problems of a file into marks in its body. Problems in the front matter get no mark. */
export function toDiagnostics(problems: EditorProblem[], body: Text, headLineCount: number): Diagnostic[] {
  return problems.flatMap(({ line = 0, severity, message, mend }) => {
    const bodyLine = Math.min(line - headLineCount, body.lines);
    if (bodyLine < 1) return [];
    const { from, to } = findMarkedRange(body.line(bodyLine), message);
    return { from, to, severity, message: `${message} ${mend}` };
  });
}
