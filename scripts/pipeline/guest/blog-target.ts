import { resolve } from 'node:path';
import type { HostApp } from '../../config/host-app.js';
import { isNxWorkspace } from '../../config/projects.js';
import { type TargetCall, toTargetCall } from '../../config/target-call.js';
import { type CliResult, runAngularCli, runNx } from '../../prerender/ng-cli.js';
import type { Settings } from '../options.js';

/** Has the workspace's own CLI run a target of an app that uses Postfold's builders. */
export function runAppTarget(host: HostApp, { root, ng }: Settings, call: TargetCall): Promise<CliResult> {
  const workspace = resolve(root, host.workspaceRoot);
  const name = [host.project, call.target, call.configuration].filter(Boolean).join(':');
  const run = isNxWorkspace(workspace) ? runNx : runAngularCli;
  return run(workspace, ['run', name, ...call.flags], ng.prints);
}

/** Runs `postfold:build` with what these settings ask for. */
export function runBlogTarget(target: string, host: HostApp, settings: Settings): Promise<CliResult> {
  const call = toTargetCall(target, settings.ng.command.slice(1), host.project);
  for (const name of ['drafts', 'future', 'strict'] as const) {
    if (settings[name]) call.flags.push(`--${name}`);
  }
  if (settings.hasCustomCache) call.flags.push('--cache-path', settings.cache);
  return runAppTarget(host, settings, call);
}
