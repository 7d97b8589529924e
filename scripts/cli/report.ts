import { relative } from 'node:path';
import { formatProblem, type Problem } from '../problems/problem.js';

export function pluralize(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function printProblems(problems: Problem[]): void {
  if (problems.length > 0) console.error(problems.map(formatProblem).join('\n'));
}

/** For a command that keeps running: prints each error, but a warning only when it is new. */
export function problemPrinter(): (problems: Problem[]) => void {
  let known = new Set<string>();
  return (problems) => {
    printProblems(
      problems.filter((problem) => problem.severity === 'error' || !known.has(formatProblem(problem))),
    );
    known = new Set(problems.map(formatProblem));
  };
}

/** Like "2 errors and 1 warning"; empty if there are none. */
export function formatProblemCounts(problems: Problem[]): string {
  return (['error', 'warning'] as const)
    .map((kind) => [problems.filter(({ severity }) => severity === kind).length, kind] as const)
    .flatMap(([count, kind]) => (count > 0 ? [pluralize(count, kind)] : []))
    .join(' and ');
}

export function shortPath(path: string): string {
  const near = relative('.', path);
  return near.startsWith('..') ? path : near || '.';
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, null, 2));
}
