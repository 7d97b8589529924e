import type { Outcome } from '../pipeline/outcome.js';
import { pluralize, printProblems, shortPath, formatProblemCounts } from './report.js';

/** Prints a build's problems and its last line. */
export function printSummary(
  { ok, problems, posts, files, written, ...outcome }: Outcome,
  usual: string,
  milliseconds: number,
  print = printProblems,
): void {
  print(problems);
  const out = outcome.out ?? usual;
  const found = formatProblemCounts(problems);
  if (ok) {
    const changes = `${written} of ${pluralize(files, 'file')} written to ${shortPath(out)}`;
    console.log(
      `Built ${pluralize(posts, 'post')} in ${(milliseconds / 1000).toFixed(1)} s: ${changes}${found && `, with ${found}`}.`,
    );
  } else
    console.error(`Stopped by ${found}${outcome.config?.host ? '' : `; ${shortPath(out)} is as it was`}.`);
}

/** Summarizes the one build of a command, and ends the process once that is printed. */
export function printSummaryAndExit(outcome: Outcome, out: string): boolean {
  printSummary(outcome, out, performance.now());
  // Node would first wait for V8's background work. Plugins may have work of their own under way.
  if (outcome.ok && outcome.config?.plugins.length === 0)
    process.stderr.write('', () => process.stdout.write('', () => process.exit()));
  return outcome.ok;
}
