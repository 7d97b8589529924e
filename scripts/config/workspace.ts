import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { BLOG_BUILDER } from '../../src/model/guest.js';
import { foldersUpFrom, realPath, relativePosix } from '../disk/paths.js';
import { fail } from '../problems/problem.js';
import { CONFIG_FILES } from './config-files.js';
import { describeHostApp, type HostApp } from './host-app.js';
import {
  isNxWorkspace,
  type Project,
  readAngularProjects,
  readNxProjects,
  resolveOptions,
  type TargetOptions,
} from './projects.js';
import { readWrappedApp } from './wrapped-app.js';

export type { HostApp };

/** A target with the builder `postfold:build`. */
interface Blog {
  /** The folder of its config and posts. */
  root: string;
  project: Project;
  targetName: string;
  options: TargetOptions;
}

/** Lists the blogs of the workspace that has its root in this folder. */
export async function listBlogs(workspaceRoot: string): Promise<Blog[]> {
  const nxProjects = isNxWorkspace(workspaceRoot) ? await readNxProjects(workspaceRoot) : [];
  const projects = [...(await readAngularProjects(workspaceRoot)), ...nxProjects];
  return projects.flatMap((project) =>
    Object.entries(project.targets).flatMap(([targetName, target]) => {
      if ((target?.builder ?? target?.executor) !== BLOG_BUILDER) return [];
      const options = resolveOptions(target);
      const root = realPath(resolve(workspaceRoot, options.blogRoot ?? project.root));
      return { root, project, targetName, options };
    }),
  );
}

async function describeBlogHost(blog: Blog, workspaceRoot: string): Promise<HostApp> {
  const { root, project, targetName } = blog;
  const [, buildName = '', configuration = ''] = (blog.options.buildTarget ?? '').split(':');
  const build = project.targets[buildName || 'build'];
  const options = { ...resolveOptions(build, configuration || undefined), ...blog.options };
  const builder = build?.builder ?? build?.executor;
  const host = await describeHostApp(root, { ...project, workspaceRoot, builder, options });
  return { ...host, blogTarget: targetName };
}

/**
 * Finds the app that the blog in this folder belongs to, as the workspace's files describe it.
 * @param command the arguments of `ng`, which matter to an app that `postfold ng` wraps.
 */
export async function readHostApp(root: string, command: string[]): Promise<HostApp | undefined> {
  const realRoot = realPath(root);
  for (const folder of foldersUpFrom(realRoot)) {
    const blog = (await listBlogs(folder)).find((candidate) => candidate.root === realRoot);
    if (blog) return describeBlogHost(blog, folder);
  }
  return readWrappedApp(root, command);
}

/** A command that is run at the top of a workspace means that workspace's blog, which may lie in an app's folder. */
export async function findBlogRoot(folder: string): Promise<string> {
  if (CONFIG_FILES.some((name) => existsSync(join(folder, name)))) return folder;
  const workspaceRoot = realPath(resolve(folder));
  const roots = [...new Set((await listBlogs(workspaceRoot)).map(({ root }) => root))];
  if (roots.includes(workspaceRoot)) return folder;
  if (roots.length <= 1) return roots[0] ?? folder;
  const choices = roots.map((root) => `--root ${relativePosix(realPath(resolve()), root)}`);
  return fail({}, 'This workspace has several blogs.', `Choose one with ${choices.join(' or ')}.`);
}
