import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import { JSONFile } from '@schematics/angular/utility/json-file';
import ts from 'typescript';
import { BLOG_BUILDER } from '../../src/model/guest.js';
import type { Installation } from './installation.js';
import { Source } from './source.js';
import { DEV_SERVER_BUILDER } from './targets.js';

const OLDEST_ANGULAR = { major: 21, minor: 2 };
const INSTALLED_ANGULAR = 'node_modules/@angular/core/package.json';
const APP_BUILDERS = ['@angular/build:application', '@angular-devkit/build-angular:application'];
const WEBPACK_BUILDER = /:(?:browser|webpack-browser)$/;
const DEV_SERVERS = [
  '@angular/build:dev-server',
  '@angular-devkit/build-angular:dev-server',
  '@nx/angular:dev-server',
  DEV_SERVER_BUILDER,
];
const HASH_ROUTING_WORD = /withHashLocation|useHash|HashLocationStrategy/;
const HASH_ROUTING_PROPERTY = /^(?:useHash\s*:\s*true|useClass\s*:\s*HashLocationStrategy)$/;

function findOldAngular(tree: Tree): string | undefined {
  const isInstalled = tree.exists(INSTALLED_ANGULAR);
  const version = isInstalled
    ? new JSONFile(tree, INSTALLED_ANGULAR).get(['version'])
    : new JSONFile(tree, 'package.json').get(['dependencies', '@angular/core']);
  const [, major, minor] = /^[~^]?(\d+)\.(\d+)/.exec(String(version)) ?? [];
  // A range may stand for a later minor version than it names.
  const hasOldMinor =
    isInstalled && Number(major) === OLDEST_ANGULAR.major && Number(minor) < OLDEST_ANGULAR.minor;
  if (!hasOldMinor && !(Number(major) < OLDEST_ANGULAR.major)) return undefined;
  return `Postfold needs Angular ${OLDEST_ANGULAR.major}.${OLDEST_ANGULAR.minor} or later, and this workspace has ${String(version)}. Update it with "ng update".`;
}

export function findUnsupportedBuilder({
  name,
  build,
  project,
  blogTarget,
}: Installation): string | undefined {
  if (WEBPACK_BUILDER.test(build.builder))
    return `"${name}" is built by webpack (${build.builder}), and the blog needs Angular's application builder. Switch with "ng update @angular/cli --name use-application-builder".`;
  if (!APP_BUILDERS.includes(build.builder))
    return `"${name}" has the builder ${build.builder}, which Postfold can't run. Give its "build" target the builder @angular/build:application.`;
  const serve = project.targets.get('serve');
  if (serve && (!DEV_SERVERS.includes(serve.builder) || serve.options?.['esbuildMiddleware']))
    return `Postfold's dev server would take the place of ${serve.builder}, and can't do what that adds. Give the "serve" target of "${name}" the builder @angular/build:dev-server.`;
  if (project.targets.has(blogTarget) && project.targets.get(blogTarget)?.builder !== BLOG_BUILDER)
    return `"${name}" has a target "${blogTarget}" already, and the blog needs that name. Rename it.`;
  return undefined;
}

function usesHashRouting(source: Source): boolean {
  if (source.findCalls(/^withHashLocation$/).length > 0) return true;
  return source.findNodes(ts.isPropertyAssignment).some((node) => HASH_ROUTING_PROPERTY.test(node.getText()));
}

function findHashRouting(tree: Tree, { sourceRoot }: Installation): string | undefined {
  const source = Source.findAll(tree, sourceRoot, HASH_ROUTING_WORD).find(usesHashRouting);
  if (!source) return undefined;
  return `${source.path} turns on hash routing, and each post needs a real URL for its page, feeds and search engines. Remove that.`;
}

const isLocalized = (value: unknown): boolean => value === true || (Array.isArray(value) && value.length > 0);

function findLocalizedBuild({ name, build }: Installation): string | undefined {
  const options = { ...build.options, ...build.configurations?.[build.defaultConfiguration ?? ''] };
  if (!isLocalized(options['localize'])) return undefined;
  return `"${name}" is built with "localize", and Postfold can't put a blog into a build for each locale. The blog has languages of its own, in an app that is built once.`;
}

/** Throws, with each reason, if the app can't have a blog. */
export function checkRequirements(tree: Tree, app: Installation): void {
  const reasons = [
    findOldAngular(tree),
    findUnsupportedBuilder(app),
    findHashRouting(tree, app),
    findLocalizedBuild(app),
  ].filter((reason) => reason !== undefined);
  if (reasons.length > 0) {
    const ending = 'The app is as it was. Run this again afterwards, or uninstall the package "postfold".';
    throw new SchematicsException([...reasons, ending].join('\n'));
  }
  for (const [configuration, options] of Object.entries(app.build.configurations ?? {})) {
    if (isLocalized(options?.['localize']))
      app.manualSteps.push(
        `The configuration "${configuration}" has "localize", so it can't be built with the blog.`,
      );
  }
}
