import { runBuild } from '../pipeline/build.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { openSession, withSession } from '../pipeline/session.js';
import { showProgress } from './progress.js';
import { createProblemPrinter } from './report.js';
import { printSummaryAndExit, printSummary } from './summary.js';

export async function run(options: BuildOptions & { watch?: boolean }): Promise<boolean> {
  const settings = resolveSettings(options, showProgress());
  if (!options.watch) {
    const outcome = await withSession(settings, (session) => runBuild('content', session));
    return printSummaryAndExit(outcome, settings.out);
  }
  const { watchSite } = await import('../serve/watch.js');
  const session = openSession(settings);
  const printNew = createProblemPrinter();
  await watchSite(settings, async (changed, watchProblems) => {
    const start = performance.now();
    const outcome = await runBuild('content', session, changed);
    outcome.problems.push(...watchProblems);
    printSummary(outcome, settings.out, performance.now() - start, printNew);
  });
  console.log('Watching for changes.');
  return true;
}
