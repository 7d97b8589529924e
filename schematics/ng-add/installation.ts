import { posix } from 'node:path';
import { SchematicsException, type Tree } from '@angular-devkit/schematics';
import type { ProjectDefinition, TargetDefinition, WorkspaceDefinition } from '@schematics/angular/utility';
import { CONFIG_FILES } from '../../scripts/config/config-files.js';
import { BLOG_BUILDER } from '../../src/model/guest.js';
import type { Source } from './source.js';
import { TargetsFile } from './targets-file.js';
import { isWrapped } from './wrapper.js';

const DEFAULT_BLOG_TARGET = 'build-with-blog';

/** The state that the steps of `ng add` share. */
export interface Installation {
  name: string;
  project: ProjectDefinition;
  build: TargetDefinition;
  sourceRoot: string;
  /** The folder of the blog's config and posts. It is `.` for the top of the workspace. */
  blogRoot: string;
  /** The name of the target that builds the app with the blog. */
  blogTarget: string;
  /** The blog's URL, with no slash at either end. */
  path: string;
  /** The options of its build target. */
  buildOptions: Record<string, unknown>;
  targetsFile: TargetsFile;
  isNx: boolean;
  /** The workspace's other projects. */
  otherProjects: string[];
  /** False if an `ng` command that names no project is for another project. */
  isDefaultProject: boolean;
  /** The variable that holds the app's routes, once it is found. */
  routes?: { source: Source; name: string };
  /** Instructions for the user, for each edit that could not be made safely. */
  manualSteps: string[];
}

export function findBlogTarget({ targets }: ProjectDefinition): [string, TargetDefinition] | undefined {
  return [...targets].find(([, { builder }]) => builder === BLOG_BUILDER);
}

/** The folder of the blog that a project has already. */
export function findBlogRoot(project: ProjectDefinition): string | undefined {
  if (isWrapped(project)) return '.';
  const [, target] = findBlogTarget(project) ?? [];
  if (!target) return undefined;
  return posix.join((target.options?.['blogRoot'] as string | undefined) ?? project.root, '.');
}

/** A new blog goes into its app's folder, unless the top of the workspace has a site that no app has taken yet. */
function chooseBlogRoot(tree: Tree, project: ProjectDefinition, others: ProjectDefinition[]): string {
  const takenRoots = others.map(findBlogRoot);
  const hasFreeSite = !takenRoots.includes('.') && CONFIG_FILES.some((file) => tree.exists(file));
  const root = hasFreeSite ? '.' : posix.join(project.root, '.');
  return takenRoots.includes(root) ? posix.join(root, 'blog') : root;
}

export function createInstallation(
  tree: Tree,
  { projects }: WorkspaceDefinition,
  name: string,
  path = 'blog',
): Installation {
  const project = projects.get(name);
  const build = project?.targets.get('build');
  if (!project || !build) throw new SchematicsException(`"${name}" has no build target.`);
  const otherProjects = [...projects.keys()].filter((other) => other !== name);
  const others = [...projects.values()].filter((other) => other !== project);
  return {
    name,
    project,
    build,
    sourceRoot: project.sourceRoot ?? posix.join(project.root, 'src'),
    blogRoot: findBlogRoot(project) ?? chooseBlogRoot(tree, project, others),
    blogTarget: findBlogTarget(project)?.[0] ?? DEFAULT_BLOG_TARGET,
    path,
    buildOptions: { ...build.configurations?.['production'], ...build.options },
    targetsFile: new TargetsFile(tree, name, project.root),
    isNx: tree.exists('nx.json'),
    otherProjects,
    isDefaultProject:
      project.root === '' || !others.some((other) => other.root === '' || findBlogRoot(other)),
    manualSteps: [],
  };
}
