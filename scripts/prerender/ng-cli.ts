import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fail } from '../problems/problem.js';

/** The script of a workspace's own Angular CLI. */
async function findCli(workspace: string): Promise<string> {
  const manifest = join(workspace, 'package.json');
  try {
    return createRequire(manifest).resolve('@angular/cli/bin/ng.js');
  } catch {
    const isListed = existsSync(manifest) && readFileSync(manifest, 'utf8').includes('"@angular/cli"');
    const command = isListed
      ? 'npm install'
      : (await import('../cli/scaffold/starter.js')).commandToInstallApp();
    return fail(
      { file: 'angular.json' },
      'This app needs the Angular CLI, which is not installed.',
      `Run "${command}".`,
    );
  }
}

/**
 * Runs the Angular CLI, and ends it if this process ends first.
 * @param prints if so it has the terminal; else what it says is in `output`.
 */
export async function runAngularCli(
  workspace: string,
  command: string[],
  prints: boolean,
): Promise<{ ok: boolean; output: string }> {
  const child: ChildProcess = spawn(process.execPath, [await findCli(workspace), ...command], {
    cwd: workspace,
    stdio: prints ? 'inherit' : ['ignore', 'pipe', 'pipe'],
    env: prints ? process.env : { ...process.env, NG_CLI_ANALYTICS: 'false', NO_COLOR: '1' },
  });
  const end = (): boolean => child.kill();
  process.once('exit', end);
  const said = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name]?.setEncoding('utf8').on('data', (text: string) => (said[name] += text));
  try {
    const status = await new Promise((resolve, reject) => child.once('close', resolve).once('error', reject));
    return { ok: status === 0, output: said.stderr || said.stdout };
  } finally {
    process.off('exit', end);
  }
}
