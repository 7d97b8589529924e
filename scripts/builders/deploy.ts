import type { BuilderContext, BuilderOutput } from '@angular-devkit/architect';
import { BLOG_BUILDER } from '../../src/model/guest.js';
import { run as deploy } from '../cli/deploy.js';
import { parseDuration } from '../cli/option-parsers.js';
import type { TargetOptions } from '../deploy/target.js';
import { fail, reasonOf } from '../problems/problem.js';
import { loadArchitect } from './angular-packages.js';
import { type JsonOptions, parseTarget, reportFailure } from './app-target.js';

interface Options extends TargetOptions {
  buildTarget: string;
  dryRun?: boolean;
  force?: boolean;
  wait?: string;
}

function parseWait(wait: string | undefined): number | undefined {
  try {
    return wait === undefined ? undefined : parseDuration(wait);
  } catch (cause) {
    return fail({}, 'The option "wait" is not a time.', `${reasonOf(cause)}.`);
  }
}

async function buildAndDeploy(options: Options, context: BuilderContext): Promise<BuilderOutput> {
  const wait = parseWait(options.wait);
  const target = parseTarget(options.buildTarget, context);
  if ((await context.getBuilderNameForTarget(target)) !== BLOG_BUILDER) {
    fail(
      {},
      `The target ${options.buildTarget} does not build the blog.`,
      `Have "buildTarget" name a target with the builder ${BLOG_BUILDER}.`,
    );
  }
  const run = await context.scheduleTarget(target);
  const built = (await run.lastOutput) as BuilderOutput & { blogRoot: string; outputPath: string };
  await run.stop();
  if (!built.success) return { success: false };
  return { success: await deploy({ ...options, wait, root: built.blogRoot, out: built.outputPath }) };
}

export default loadArchitect().createBuilder<Options & JsonOptions>((options, context) =>
  buildAndDeploy(options, context).catch(reportFailure),
);
