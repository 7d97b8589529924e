import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { hashOf, hashOfFile } from '../files/hash.js';
import { listFiles } from '../files/list-files.js';
import { error, fail, ProblemError } from '../problems/problem.js';

/** A file in a compiled app with the hash of all the others. */
export const SEAL = 'seal';

const sealOf = (folder: string): string =>
  hashOf(...listFiles(folder, (path) => path === SEAL).flatMap((path) => [path, hashOfFile(folder, path)]));
export const isWhole = (folder: string): boolean =>
  existsSync(join(folder, SEAL)) && readFileSync(join(folder, SEAL), 'utf8') === sealOf(folder);

function compileFailure(output: string): ProblemError {
  const text = stripVTControlCharacters(output);
  const problems = [
    ...text.matchAll(/\[ERROR\] (.+?)(?: \[plugin [\w-]+\])?\n\s*\n\s+(\S.*?):(\d+):\d+:/g),
  ].map(([, message = '', file, line]) =>
    error({ file, line: Number(line) }, message, 'Mend the code at this line.'),
  );
  return new ProblemError(
    ...(problems.length > 0
      ? problems
      : [error({ file: 'angular.json' }, `The app could not be compiled:\n${text.trim()}\n`, '')]),
  );
}

/** Runs the Angular CLI, and puts its result in `folder` only when that is whole. */
export async function compileApp(workspace: string, folder: string): Promise<void> {
  const manifest = join(workspace, 'package.json');
  let cli: string;
  try {
    cli = createRequire(manifest).resolve('@angular/cli/bin/ng.js');
  } catch {
    const isListed = existsSync(manifest) && readFileSync(manifest, 'utf8').includes('"@angular/cli"');
    const command = isListed ? 'npm install' : (await import('./starter.js')).commandToInstallApp();
    return fail(
      { file: 'angular.json' },
      'This app needs the Angular CLI, which is not installed.',
      `Run "${command}".`,
    );
  }
  const draft = mkdtempSync(`${folder}.`);
  try {
    const env = { ...process.env, NG_CLI_ANALYTICS: 'false', NO_COLOR: '1' };
    await promisify(execFile)(process.execPath, [cli, 'build', '--output-path', draft, '--progress=false'], {
      cwd: workspace,
      env,
    }).catch((cause: unknown) => {
      const { stdout = '', stderr = '' } = cause as Record<string, string | undefined>;
      throw compileFailure(stderr || stdout);
    });
    if (!existsSync(join(draft, 'server/server.mjs'))) throw notOurWorkspace();
    writeFileSync(join(draft, SEAL), sealOf(draft));
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export function notOurWorkspace(): ProblemError {
  const mend = 'For an app of your own, run "postfold content --out public" and then "ng build".';
  return new ProblemError(
    error(
      { file: 'angular.json' },
      'This Angular workspace has no src/prerender.ts, as one from "postfold init --app" has.',
      mend,
    ),
  );
}
