import { resolve } from 'node:path';
import type { BuilderContext, BuilderOutput, Target } from '@angular-devkit/architect';
import { PAGE_LIST_VARIABLE } from '../../src/model/guest.js';
import { showProgress } from '../cli/progress.js';
import { printSiteUrlHint, printSummary } from '../cli/summary.js';
import { relativePosix } from '../disk/paths.js';
import { runBuild } from '../pipeline/build.js';
import { type BlogAssets, resolveSettings } from '../pipeline/options.js';
import { withSession } from '../pipeline/session.js';
import { fail } from '../problems/problem.js';
import { loadArchitect } from './angular-packages.js';
import { type AppTarget, type JsonOptions, parseTarget, readAppTarget, reportFailure } from './app-target.js';

/** Any other option is handed on to Angular's builder. */
interface Options {
  buildTarget: string;
  buildConfiguration?: string;
  blogRoot?: string;
  cachePath?: string;
  drafts?: boolean;
  future?: boolean;
  strict?: boolean;
  watch?: boolean;
}

function refuseLocalize({ localize }: AppTarget['options']): void {
  if (!localize || (Array.isArray(localize) && localize.length === 0)) return;
  fail(
    {},
    'This build has "localize", and Postfold can\'t put a blog into a build for each locale.',
    'Choose a configuration without it. The blog has languages of its own.',
  );
}

/** Runs Angular's builder with the blog's files as one more folder of assets. */
async function buildApp(
  target: Target,
  app: AppTarget,
  overrides: JsonOptions,
  { folder, pageList }: BlogAssets,
  context: BuilderContext,
): Promise<boolean> {
  const input = relativePosix(resolve(app.blogRoot, app.host.workspaceRoot), folder);
  // The blog's assets come first, so that a file of the app's own overwrites one of the same name.
  const assets = [{ glob: '**/*', input, ignore: ['.postfold/**'] }, ...(app.options.assets ?? [])];
  // The threads that prerender the app's routes inherit this.
  process.env[PAGE_LIST_VARIABLE] = pageList;
  try {
    const run = await context.scheduleTarget(target, {
      ...app.corrections,
      ...overrides,
      assets,
    } as JsonOptions);
    try {
      const { success, error } = await run.lastOutput;
      if (error) context.logger.error(error);
      return success;
    } finally {
      await run.stop();
    }
  } finally {
    process.env[PAGE_LIST_VARIABLE] = '';
  }
}

async function buildWithBlog(options: Options, context: BuilderContext): Promise<BuilderOutput> {
  const start = performance.now();
  const { buildTarget, buildConfiguration, blogRoot, cachePath, drafts, future, strict, ...others } = options;
  const target = parseTarget(buildTarget, context);
  if (buildConfiguration) target.configuration = buildConfiguration;
  // Architect gives an option that is not set the value `undefined`, which would override the target's own.
  const givenOptions = Object.entries<unknown>(others).filter(([, value]) => value !== undefined);
  const overrides = Object.fromEntries(givenOptions) as JsonOptions;
  const app = await readAppTarget(target, blogRoot, context, overrides);
  refuseLocalize(app.options);

  const cache = cachePath && resolve(context.workspaceRoot, cachePath);
  const settings = resolveSettings({ root: app.blogRoot, cache, drafts, future, strict }, showProgress());
  settings.builder = {
    host: app.host,
    isWatching: (app.options as Options).watch ?? false,
    buildApp: (assets) => buildApp(target, app, overrides, assets, context),
  };
  const outcome = await withSession(settings, (session) => runBuild('site', session));
  printSiteUrlHint(outcome);
  const outputPath = resolve(app.blogRoot, app.host.output.browser);
  printSummary(outcome, outputPath, performance.now() - start);
  return { success: outcome.ok, outputPath, blogRoot: app.blogRoot };
}

export default loadArchitect().createBuilder<Options & JsonOptions>((options, context) =>
  buildWithBlog(options, context).catch(reportFailure),
);
