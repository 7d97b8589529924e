import { join } from 'node:path';
import { callRule } from '@angular-devkit/schematics';
import { SchematicTestRunner } from '@angular-devkit/schematics/testing/index.js';
import { lastValueFrom } from 'rxjs';
import { ngAdd } from '../schematics/index.js';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';

const angular = new SchematicTestRunner(
  'angular',
  join(POSTFOLD_ROOT, 'node_modules/@schematics/angular/collection.json'),
);
export const ROUTES = 'projects/shop/src/app/app.routes.ts';

export const withApp = (name, tree, options = {}) =>
  angular.runSchematic('application', { name, ...options }, tree);

/** A workspace in memory with the app "shop", and these files over its own. */
export async function workspace(files = {}, options = {}) {
  const empty = await angular.runSchematic('workspace', {
    name: 'all',
    version: '21.2.0',
    newProjectRoot: 'projects',
  });
  const tree = await withApp('shop', empty, options);
  for (const [path, text] of Object.entries(files))
    tree[tree.exists(path) ? 'overwrite' : 'create'](path, text);
  return tree;
}

export function editJson(tree, path, change) {
  const value = tree.readJson(path);
  change(value);
  tree.overwrite(path, JSON.stringify(value, null, 2));
  return tree;
}

export async function applyRule(rule, tree) {
  const warnings = [];
  const tasks = [];
  const context = {
    logger: { info: () => undefined, warn: (text) => warnings.push(text) },
    addTask: (task) => tasks.push(task),
  };
  const result = await lastValueFrom(callRule(rule, tree, context));
  const text = (path) => result.readText(path);
  return { warnings: warnings.join('\n'), tasks, text, json: (path) => result.readJson(path), result };
}

export const add = (tree, options = {}) => applyRule(ngAdd({ path: 'blog', ...options }), tree);
