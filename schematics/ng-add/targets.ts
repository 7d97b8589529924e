import { posix } from 'node:path';
import type { Rule, Tree } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import { BLOG_BUILDER } from '../../src/model/guest.js';
import type { Installation } from './installation.js';

export const DEV_SERVER_BUILDER = 'postfold:dev-server';
const DEPLOY_BUILDER = 'postfold:deploy';

interface NxTarget {
  dependsOn?: unknown[];
  inputs?: unknown[];
}

/** The builders look for the blog in the app's folder, unless this option is set. */
function blogRootOption({ blogRoot, project }: Installation): string | undefined {
  return blogRoot === posix.join(project.root, '.') ? undefined : blogRoot;
}

/** Each configuration of `build` gets one of the same name. */
function mirrorConfigurations({ build }: Installation, target: string): object {
  const names = Object.keys(build.configurations ?? {});
  return Object.fromEntries(names.map((name) => [name, { buildTarget: `${target}:${name}` }]));
}

function listOutputFolders({ name, build }: Installation): string[] {
  const folders = [build.options, ...Object.values(build.configurations ?? {})].map((options) => {
    const path = (options?.['outputPath'] ?? build.options?.['outputPath']) as
      string | { base: string } | undefined;
    return typeof path === 'object' ? path.base : (path ?? `dist/${name}`);
  });
  return [...new Set(folders)];
}

/** What Nx needs to order and cache the build: all that `build` depends on, and the blog. */
function describeForNx(tree: Tree, app: Installation): object {
  const nx = new JSONFile(tree, 'nx.json');
  const defaults = nx.get(['targetDefaults', app.build.builder]) ?? nx.get(['targetDefaults', 'build']);
  const build: NxTarget = { ...(defaults as NxTarget), ...(app.targetsFile.get(['build']) as NxTarget) };
  const { dependsOn = ['^build'], inputs = ['default', '^default'] } = build;
  const blogFolder =
    blogRootOption(app) === undefined ? '{projectRoot}' : posix.join('{workspaceRoot}', app.blogRoot);
  const blogRoot = JSON.stringify(app.blogRoot);
  return {
    cache: true,
    dependsOn,
    inputs: [
      ...inputs,
      `${blogFolder}/**/*`,
      // With no file changed, the clock can still publish a post, and a commit can give it a new date.
      { runtime: `node node_modules/postfold/bin/postfold.js routes --json --root ${blogRoot}` },
      { runtime: `git log -1 --format=%H -- ${blogRoot}` },
    ],
    outputs: ['{options.outputPath}', ...listOutputFolders(app).map((folder) => `{workspaceRoot}/${folder}`)],
  };
}

function addBlogTarget(tree: Tree, app: Installation): void {
  const { name, blogTarget, targetsFile } = app;
  if (targetsFile.get([blogTarget]) !== undefined) return;
  targetsFile.set([blogTarget], {
    [targetsFile.builderKey]: BLOG_BUILDER,
    ...(app.isNx ? describeForNx(tree, app) : {}),
    options: { buildTarget: `${name}:build`, blogRoot: blogRootOption(app) },
    configurations: mirrorConfigurations(app, `${name}:build`),
  });
}

function switchDevServer(app: Installation): void {
  const { name, targetsFile, project } = app;
  if (project.targets.get('serve')?.builder === DEV_SERVER_BUILDER) return;
  if (!project.targets.has('serve')) {
    const configuration = app.build.configurations?.['development'] ? ':development' : '';
    targetsFile.set(['serve', 'options', 'buildTarget'], `${name}:build${configuration}`);
  }
  targetsFile.set(['serve', targetsFile.builderKey], DEV_SERVER_BUILDER);
  if (blogRootOption(app)) targetsFile.set(['serve', 'options', 'blogRoot'], app.blogRoot);
  if (app.isNx) targetsFile.set(['serve', 'continuous'], true);
}

function addDeployTarget(app: Installation): void {
  const { name, blogTarget, targetsFile, project } = app;
  const builder = project.targets.get('deploy')?.builder;
  if (builder === undefined) {
    const options = { buildTarget: `${name}:${blogTarget}` };
    const dependsOn = targetsFile.get([blogTarget, 'dependsOn']);
    targetsFile.set(['deploy'], { [targetsFile.builderKey]: DEPLOY_BUILDER, dependsOn, options });
  } else if (builder !== DEPLOY_BUILDER) {
    app.manualSteps.push(
      `The app has a "deploy" target already. To publish the blog too, have it build ${name}:${blogTarget}.`,
    );
  }
}

/** Angular's builder stays on `build`, where its schematics and its test runner look for it. */
export function addTargets(app: Installation): Rule {
  return (tree) => {
    addBlogTarget(tree, app);
    switchDevServer(app);
    addDeployTarget(app);
  };
}
