import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Rule, Tree } from '@angular-devkit/schematics';
import { NodePackageInstallTask } from '@angular-devkit/schematics/tasks';
import { JSONFile } from '@schematics/angular/utility/json-file';
import { foldersUpFrom, isInside } from '../../scripts/disk/paths.js';
import { appendIgnoreRule, readIgnoreRules } from './files.js';
import type { Installation } from './installation.js';

const PACKAGE = 'postfold';
const SECTIONS = ['dependencies', 'devDependencies'];
const VENDOR_FOLDER = 'vendor';
const VENDORED_NAME = /^postfold-[\da-f]{10}\.tgz$/;
/** The ways in which npm, pnpm, Yarn and Bun record a tarball on disk. The group is its path. */
const TARBALL_SOURCE = /^(?![a-z+]+:\/\/)(?:postfold@)?(?:file:)?(.+\.(?:tgz|tar\.gz))$/;

function findFolderWith(names: string[], start: string): string | undefined {
  return foldersUpFrom(start).find((folder) => names.some((name) => existsSync(join(folder, name))));
}

/** Returns the path of a tarball that another checkout of the repository would not have. */
function findOutsideTarball(source: string): string | undefined {
  const [, path] = TARBALL_SOURCE.exec(source) ?? [];
  if (path === undefined) return undefined;
  const workspace = findFolderWith(['angular.json', 'nx.json'], process.cwd()) ?? process.cwd();
  const repository = findFolderWith(['.git'], workspace) ?? workspace;
  const file = resolve(workspace, path);
  return existsSync(file) && !isInside(repository, file) ? file : undefined;
}

/** The copy is named after its content, because package managers cache a tarball by its path. */
function copyIntoWorkspace(tree: Tree, tarball: string): string {
  const bytes = readFileSync(tarball);
  const path = `${VENDOR_FOLDER}/postfold-${createHash('sha256').update(bytes).digest('hex').slice(0, 10)}.tgz`;
  for (const name of tree.getDir(VENDOR_FOLDER).subfiles) {
    if (VENDORED_NAME.test(name) && name !== basename(path)) tree.delete(`${VENDOR_FOLDER}/${name}`);
  }
  if (!tree.exists(path)) tree.create(path, bytes);
  if (readIgnoreRules(tree).some((rule) => rule.endsWith('.tgz')))
    appendIgnoreRule(tree, 'Postfold is installed from this file', `!/${VENDOR_FOLDER}/postfold-*.tgz`);
  return `file:${path}`;
}

/** Angular bundles the blog's code into the app's server, unless the app has asked it not to. */
function isNeededByServer({ buildOptions }: Installation): boolean {
  const external = (buildOptions['externalDependencies'] ?? []) as string[];
  return Boolean(buildOptions['server']) && external.some((name) => name.split('/')[0] === PACKAGE);
}

export function settleDependency(app: Installation): Rule {
  return (tree, context) => {
    const manifest = new JSONFile(tree, 'package.json');
    const oldSection = SECTIONS.find((name) => manifest.get([name, PACKAGE]) !== undefined);
    if (oldSection === undefined) return;
    const oldSource = manifest.get([oldSection, PACKAGE]) as string;
    const tarball = findOutsideTarball(oldSource);
    const source = tarball === undefined ? oldSource : copyIntoWorkspace(tree, tarball);
    // In a workspace with other projects, one of those may need it at run time.
    const staysPut = app.otherProjects.length > 0 && oldSection === 'dependencies';
    const section = isNeededByServer(app) || staysPut ? 'dependencies' : 'devDependencies';
    if (section === oldSection && source === oldSource) return;
    if (section !== oldSection) manifest.modify([oldSection, PACKAGE], undefined);
    manifest.modify([section, PACKAGE], source);
    // This brings the lockfile up to date.
    context.addTask(new NodePackageInstallTask());
  };
}
