import { runBuild } from '../pipeline/build.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { withSession } from '../pipeline/session.js';
import { showProgress } from './progress.js';
import { printSummaryAndExit } from './summary.js';

/** @param command the Angular CLI's arguments, which are used if the blog is a guest in an app. */
export async function buildWith(options: BuildOptions, command: string[]): Promise<boolean> {
  const settings = { ...resolveSettings(options, showProgress()), ng: { command, prints: true } };
  const outcome = await withSession(settings, (session) => runBuild('site', session));
  if (outcome.ok && !outcome.config?.origin) {
    console.log(
      'The config has no site.url, so pages have no canonical link, and feeds, the sitemap and link previews lack the full addresses that they need.',
    );
  }
  return printSummaryAndExit(outcome, settings.out);
}

export function run(options: BuildOptions): Promise<boolean> {
  return buildWith(options, resolveSettings(options).ng.command);
}
