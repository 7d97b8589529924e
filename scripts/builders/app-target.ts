import { resolve } from 'node:path';
import type { BuilderContext, BuilderOutput, Target } from '@angular-devkit/architect';
import { printProblems } from '../cli/report.js';
import { type AppBuildOptions, describeHostApp, type HostApp } from '../config/host-app.js';
import { realPath } from '../disk/paths.js';
import { fail, toProblems } from '../problems/problem.js';
import { loadArchitect } from './angular-packages.js';

/** What Architect takes and gives as the options of a target. */
export type JsonOptions = Awaited<ReturnType<BuilderContext['getTargetOptions']>>;

interface AngularOptions extends AppBuildOptions {
  assets?: unknown[];
  conditions?: string[];
  localize?: boolean | string[];
  optimization?: boolean | { scripts?: boolean };
}

/** The target that has Angular's own builder, and the blog that goes with it. */
export interface AppTarget {
  /** The options of the target, with the overrides. */
  options: AngularOptions;
  /** What must be overridden for the build to be the same as a bare `ng build`. */
  corrections: JsonOptions;
  blogRoot: string;
  host: HostApp;
}

/** @param name like `shop:build:production`. The project and the target may be left out. */
export function parseTarget(name: string, context: BuilderContext): Target {
  return loadArchitect().targetFromTargetString(name, context.target?.project, 'build');
}

/**
 * When a command starts with another package's builder, Architect makes each missing list an empty one. Angular takes
 * an empty `conditions` as a wish for none, and would pick other files from some packages. So its default is spelled out.
 */
function correctDefaults(builder: string, { conditions, optimization = true }: AngularOptions): JsonOptions {
  if (conditions || !builder.startsWith('@angular/build:')) return {};
  const optimizesScripts = typeof optimization === 'object' ? optimization.scripts !== false : optimization;
  return { conditions: ['module', optimizesScripts ? 'production' : 'development'] };
}

/** @param blogFolder the option `blogRoot`. */
export async function readAppTarget(
  target: Target,
  blogFolder: string | undefined,
  context: BuilderContext,
  overrides: object = {},
): Promise<AppTarget> {
  const builder = await context.getBuilderNameForTarget(target);
  if (!builder.endsWith(':application')) {
    fail(
      {},
      `The target ${target.project}:${target.target} has the builder ${builder}, which can't build a blog.`,
      'Have "buildTarget" name a target with the builder @angular/build:application.',
    );
  }
  const options = { ...(await context.getTargetOptions(target)), ...overrides } as AngularOptions;
  const { root, sourceRoot } = (await context.getProjectMetadata(target)) as {
    root?: string;
    sourceRoot?: string;
  };
  const workspaceRoot = realPath(context.workspaceRoot);
  const blogRoot = realPath(resolve(workspaceRoot, blogFolder ?? root ?? ''));
  const app = { name: target.project, workspaceRoot, root, sourceRoot, builder, options };
  const host = { ...(await describeHostApp(blogRoot, app)), blogTarget: context.target?.target };
  return { options, corrections: correctDefaults(builder, options), blogRoot, host };
}

/** Prints the problems that stopped a builder, in the place of a stack trace. */
export function reportFailure(cause: unknown): BuilderOutput {
  printProblems(toProblems(cause));
  return { success: false };
}
