import { runBuild } from '../build/build.js';
import { type BuildOptions, settle } from '../build/options.js';
import { openSession, withSession } from '../build/session.js';
import { showProgress } from './progress.js';
import { problemPrinter } from './report.js';
import { exitOncePrinted, summarize } from './summary.js';

export async function run(options: BuildOptions & { watch?: boolean }): Promise<boolean> {
  const settings = settle(options, showProgress());
  if (!options.watch) {
    const outcome = await withSession(settings, (session) => runBuild('content', session));
    summarize(outcome, settings.out, performance.now());
    exitOncePrinted(outcome);
    return outcome.ok;
  }
  const [session, printNew] = [openSession(settings), problemPrinter()];
  await (
    await import('../serve/watch.js')
  ).watchSite(settings, async () => {
    const start = performance.now();
    summarize(await runBuild('content', session), settings.out, performance.now() - start, printNew);
  });
  console.log('Watching for changes.');
  return true;
}
