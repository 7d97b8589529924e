import { type HostApp, readHostApp } from '../config/workspace.js';
import { runBuild } from '../pipeline/build.js';
import { type BuildOptions, resolveSettings, type Settings } from '../pipeline/options.js';
import { withSession } from '../pipeline/session.js';
import { showProgress } from './progress.js';
import { printSiteUrlHint, printSummaryAndExit } from './summary.js';

async function buildWithBuilder(target: string, host: HostApp, settings: Settings): Promise<boolean> {
  const { runBlogTarget } = await import('../pipeline/guest/blog-target.js');
  const { refuseForeignFolder } = await import('../pipeline/guest/build-guest.js');
  if (settings.hasCustomOut) refuseForeignFolder(settings.out);
  const { ok } = await runBlogTarget(target, host, settings);
  return ok;
}

/** @param command the Angular CLI's arguments, which are used if the blog is a guest in an app. */
export async function buildWith(options: BuildOptions, command: string[]): Promise<boolean> {
  const settings = { ...resolveSettings(options, showProgress()), ng: { command, prints: true } };
  const host = await readHostApp(settings.root, command);
  if (host?.blogTarget) return buildWithBuilder(host.blogTarget, host, settings);
  const outcome = await withSession(settings, (session) => runBuild('site', session));
  printSiteUrlHint(outcome);
  return printSummaryAndExit(outcome, settings.out);
}

export function run(options: BuildOptions): Promise<boolean> {
  return buildWith(options, resolveSettings(options).ng.command);
}
