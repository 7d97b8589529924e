import { runBuild } from '../pipeline/build.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { openSession, withSession } from '../pipeline/session.js';
import { showProgress } from './progress.js';
import { problemPrinter } from './report.js';
import { printSummaryAndExit, printSummary } from './summary.js';

export async function run(options: BuildOptions & { watch?: boolean }): Promise<boolean> {
  const settings = resolveSettings(options, showProgress());
  if (!options.watch)
    return printSummaryAndExit(
      await withSession(settings, (session) => runBuild('content', session)),
      settings.out,
    );
  const session = openSession(settings);
  const printNew = problemPrinter();
  await (
    await import('../serve/watch.js')
  ).watchSite(settings, async (changed, watchProblems) => {
    const start = performance.now();
    const outcome = await runBuild('content', session, changed);
    outcome.problems.push(...watchProblems);
    printSummary(outcome, settings.out, performance.now() - start, printNew);
  });
  console.log('Watching for changes.');
  return true;
}
