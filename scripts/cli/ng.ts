import { resolve } from 'node:path';
import { readAngularProjects } from '../config/projects.js';
import { runAngularCli } from '../prerender/ng-cli.js';
import { type BuildOptions, resolveSettings } from '../pipeline/options.js';
import { readHostApp } from '../config/workspace.js';
import { NG_ADD_ADVICE } from '../problems/advice.js';
import { fail } from '../problems/problem.js';

const ALIASES: Record<string, string> = { b: 'build', s: 'serve', dev: 'serve' };

export async function run(options: BuildOptions, [name = '', ...rest]: string[]): Promise<boolean> {
  const command = [ALIASES[name] ?? name, ...rest];
  const { root } = resolveSettings(options);
  const host = await readHostApp(root, command);
  if (!host) {
    return fail(
      { file: 'angular.json' },
      'No app in this workspace has the blog.',
      `To add it, ${NG_ADD_ADVICE}.`,
    );
  }
  const workspace = resolve(root, host.workspaceRoot);
  const projects = await readAngularProjects(workspace);
  const otherProjects = projects.map((project) => project.name).filter((other) => other !== host.project);
  const isPassedThrough = rest.some(
    (word) => word === '--help' || otherProjects.includes(word.replace(/^--project=/, '')),
  );
  if (command[0] === 'build' && !isPassedThrough) {
    const { buildWith } = await import('./build.js');
    return buildWith(options, command);
  }
  if (command[0] === 'serve' && !isPassedThrough) {
    const { serveWith } = await import('./dev.js');
    return serveWith({ ...options, host: '', port: 0 }, command);
  }
  const { ok } = await runAngularCli(workspace, command, true);
  return ok;
}
