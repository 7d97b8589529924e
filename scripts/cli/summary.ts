import type { Outcome } from '../pipeline/outcome.js';
import { pluralize, printProblems, shortPath, formatProblemCounts } from './report.js';

/** Prints a build's problems and its last line. */
export function printSummary(
  outcome: Outcome,
  defaultOut: string,
  milliseconds: number,
  print = printProblems,
): void {
  print(outcome.problems);
  const out = shortPath(outcome.out ?? defaultOut);
  const problemCounts = formatProblemCounts(outcome.problems);
  if (!outcome.ok) {
    const reassurance = outcome.config?.host ? '' : `; ${out} is as it was`;
    console.error(`Stopped by ${problemCounts}${reassurance}.`);
    return;
  }
  const seconds = (milliseconds / 1000).toFixed(1);
  const changes = `${outcome.written} of ${pluralize(outcome.files, 'file')} written to ${out}`;
  const warnings = problemCounts ? `, with ${problemCounts}` : '';
  console.log(`Built ${pluralize(outcome.posts, 'post')} in ${seconds} s: ${changes}${warnings}.`);
}

export function printSiteUrlHint({ ok, config }: Outcome): void {
  if (!ok || config?.origin) return;
  console.log(
    'The config has no site.url, so pages have no canonical link, and feeds, the sitemap and link previews lack the full addresses that they need.',
  );
}

function exitOnceOutputIsFlushed(): void {
  process.stderr.write('', () => {
    process.stdout.write('', () => process.exit());
  });
}

/** Summarizes the one build of a command, and ends the process once that is printed. */
export function printSummaryAndExit(outcome: Outcome, out: string): boolean {
  printSummary(outcome, out, performance.now());
  // Left to itself, Node would wait for V8's background work. But plugins may have work of their own to finish.
  if (outcome.ok && outcome.config?.plugins.length === 0) exitOnceOutputIsFlushed();
  return outcome.ok;
}
