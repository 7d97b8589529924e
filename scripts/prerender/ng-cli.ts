import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fail } from '../problems/problem.js';
import { commandToInstallApp } from './app-packages.js';

export interface CliResult {
  ok: boolean;
  /** What it printed, unless it had the terminal. */
  output: string;
}

function findNx(workspace: string): string {
  try {
    const manifest = createRequire(join(workspace, 'package.json')).resolve('nx/package.json');
    const { bin } = JSON.parse(readFileSync(manifest, 'utf8')) as { bin: { nx: string } };
    return join(dirname(manifest), bin.nx);
  } catch {
    return fail(
      { file: 'nx.json' },
      'This workspace needs Nx, which is not installed.',
      'Install its packages.',
    );
  }
}

/** Returns the path of the script that starts a workspace's own Angular CLI. */
function findCli(workspace: string): string {
  const manifest = join(workspace, 'package.json');
  try {
    return createRequire(manifest).resolve('@angular/cli/bin/ng.js');
  } catch {
    const isListed = existsSync(manifest) && readFileSync(manifest, 'utf8').includes('"@angular/cli"');
    const command = isListed ? 'npm install' : commandToInstallApp();
    return fail(
      { file: 'angular.json' },
      'This app needs the Angular CLI, which is not installed.',
      `Run "${command}".`,
    );
  }
}

/**
 * Runs a CLI's script, and ends it if this process ends first.
 * @param prints true to give it the terminal. Otherwise its messages are returned as `output`.
 */
async function runCli(
  script: string,
  workspace: string,
  command: string[],
  prints: boolean,
): Promise<CliResult> {
  const child: ChildProcess = spawn(process.execPath, [script, ...command], {
    cwd: workspace,
    stdio: prints ? 'inherit' : ['ignore', 'pipe', 'pipe'],
    env: prints ? process.env : { ...process.env, NG_CLI_ANALYTICS: 'false', NO_COLOR: '1' },
  });
  const killChild = (): boolean => child.kill();
  process.once('exit', killChild);
  let stdout = '';
  let stderr = '';
  child.stdout?.setEncoding('utf8').on('data', (text: string) => {
    stdout += text;
  });
  child.stderr?.setEncoding('utf8').on('data', (text: string) => {
    stderr += text;
  });
  try {
    const status = await new Promise((resolve, reject) => child.once('close', resolve).once('error', reject));
    return { ok: status === 0, output: stderr || stdout };
  } finally {
    process.off('exit', killChild);
  }
}

export function runAngularCli(workspace: string, command: string[], prints: boolean): Promise<CliResult> {
  return runCli(findCli(workspace), workspace, command, prints);
}

export function runNx(workspace: string, command: string[], prints: boolean): Promise<CliResult> {
  return runCli(findNx(workspace), workspace, command, prints);
}
