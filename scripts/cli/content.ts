import { runBuild } from '../build/build.js';
import { type BuildOptions, settle } from '../build/options.js';
import { openSession, withSession } from '../build/session.js';
import { showProgress } from './progress.js';
import { problemPrinter } from './report.js';
import { conclude, summarize } from './summary.js';

export async function run(options: BuildOptions & { watch?: boolean }): Promise<boolean> {
  const settings = settle(options, showProgress());
  if (!options.watch)
    return conclude(await withSession(settings, (session) => runBuild('content', session)), settings.out);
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
