import { runBuild } from '../build/build.js';
import { type BuildOptions, settle } from '../build/options.js';
import { withSession } from '../build/session.js';
import { showProgress } from './progress.js';
import { conclude } from './summary.js';

export async function run(options: BuildOptions): Promise<boolean> {
  const settings = settle(options, showProgress());
  const outcome = await withSession(settings, (session) => runBuild('site', session));
  if (outcome.ok && !outcome.config?.origin) {
    console.log(
      'The config has no site.url, so pages have no canonical link, and feeds, the sitemap and link previews lack the full addresses that they need.',
    );
  }
  return conclude(outcome, settings.out);
}
