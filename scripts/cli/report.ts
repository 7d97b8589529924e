import { relative } from 'node:path';
import { formatProblem, type Problem } from '../problems/problem.js';

export function pluralize(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function printProblems(problems: Problem[]): void {
  if (problems.length > 0) console.error(problems.map(formatProblem).join('\n'));
}

/** For a command that keeps running: prints each error, but a warning only when it is new. */
export function createProblemPrinter(): (problems: Problem[]) => void {
  let printed = new Set<string>();
  return (problems) => {
    printProblems(
      problems.filter((problem) => problem.severity === 'error' || !printed.has(formatProblem(problem))),
    );
    printed = new Set(problems.map(formatProblem));
  };
}

/** For a dev server: prints the problems of each read of the site, and how long it took. */
export function createReadReporter(): (problems: Problem[], milliseconds: number) => void {
  const printNew = createProblemPrinter();
  return (problems, milliseconds) => {
    printNew(problems);
    console.log(
      `Read the site in ${Math.round(milliseconds)} ms: ${formatProblemCounts(problems) || 'no problems'}.`,
    );
  };
}

/** Like "2 errors and 1 warning"; empty if there are none. */
export function formatProblemCounts(problems: Problem[]): string {
  const counts: string[] = [];
  for (const severity of ['error', 'warning']) {
    const count = problems.filter((problem) => problem.severity === severity).length;
    if (count > 0) counts.push(pluralize(count, severity));
  }
  return counts.join(' and ');
}

/** A path inside the working directory is shown relative to it. */
export function shortPath(path: string): string {
  const relativePath = relative('.', path);
  if (relativePath.startsWith('..')) return path;
  return relativePath || '.';
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
