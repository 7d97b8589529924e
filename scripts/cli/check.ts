import { runBuild } from '../pipeline/build.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { withSession } from '../pipeline/session.js';
import { surveySite } from '../pipeline/survey.js';
import { showProgress } from './progress.js';
import { pluralize, printJson, printProblems, formatProblemCounts } from './report.js';

export async function run(options: BuildOptions & { json?: boolean; urls?: string }): Promise<boolean> {
  const settings = resolveSettings(options, options.json ? undefined : showProgress());
  const outcome = await withSession(settings, (session) => runBuild('check', session));
  const { posts, config } = outcome;
  const old =
    options.urls !== undefined && config
      ? (await import('../pipeline/old-addresses.js')).checkOldAddresses(
          options.urls,
          await withSession(settings, surveySite),
        )
      : undefined;
  const ok = outcome.ok && !old?.missing.length;
  const problems = [...outcome.problems, ...(old?.problems ?? [])];
  if (options.json) printJson({ ok, posts, problems, missingUrls: old?.missing });
  else {
    printProblems(problems);
    if (old)
      console.log(`The site answers ${old.checked - old.missing.length} of ${old.checked} old addresses.`);
    console.log(`Checked ${pluralize(posts, 'post')}: ${formatProblemCounts(problems) || 'no problems'}.`);
  }
  return ok;
}
