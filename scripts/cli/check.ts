import { runBuild } from '../pipeline/build.js';
import type { OldAddressReport } from '../pipeline/old-addresses.js';
import { type BuildOptions, resolveSettings, type Settings } from '../pipeline/options.js';
import { withSession } from '../pipeline/session.js';
import { surveySite } from '../pipeline/survey.js';
import { showProgress } from './progress.js';
import { pluralize, printJson, printProblems, formatProblemCounts } from './report.js';

async function checkOldSitemap(file: string, settings: Settings): Promise<OldAddressReport> {
  const { checkOldAddresses } = await import('../pipeline/old-addresses.js');
  return checkOldAddresses(file, await withSession(settings, surveySite));
}

export async function run(options: BuildOptions & { json?: boolean; urls?: string }): Promise<boolean> {
  const settings = resolveSettings(options, options.json ? undefined : showProgress());
  const outcome = await withSession(settings, (session) => runBuild('check', session));
  const { posts, config } = outcome;
  const oldAddresses =
    options.urls !== undefined && config ? await checkOldSitemap(options.urls, settings) : undefined;
  const ok = outcome.ok && !oldAddresses?.missing.length;
  const problems = [...outcome.problems, ...(oldAddresses?.problems ?? [])];
  if (options.json) {
    printJson({ ok, posts, problems, missingUrls: oldAddresses?.missing });
    return ok;
  }
  printProblems(problems);
  if (oldAddresses) {
    const { checked, missing } = oldAddresses;
    console.log(`The site answers ${checked - missing.length} of ${checked} old addresses.`);
  }
  console.log(`Checked ${pluralize(posts, 'post')}: ${formatProblemCounts(problems) || 'no problems'}.`);
  return ok;
}
