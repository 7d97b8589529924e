import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { hashOf, hashOfFile } from '../disk/hash.js';
import { listFiles } from '../disk/list-files.js';
import { NG_ADD_ADVICE } from '../problems/advice.js';
import { error, ProblemError } from '../problems/problem.js';
import { runCli } from './ng-cli.js';

/** A file in a compiled app with the hash of all the others. */
export const SEAL = 'seal';

const sealOf = (folder: string): string =>
  hashOf(...listFiles(folder, (path) => path === SEAL).flatMap((path) => [path, hashOfFile(folder, path)]));
export const isWhole = (folder: string): boolean =>
  existsSync(join(folder, SEAL)) && readFileSync(join(folder, SEAL), 'utf8') === sealOf(folder);

export function compileFailure(output: string): ProblemError {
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
  const draft = mkdtempSync(`${folder}.`);
  try {
    const { ok, output } = await runCli(
      workspace,
      ['build', '--output-path', draft, '--progress=false'],
      false,
    );
    if (!ok) throw compileFailure(output);
    if (!existsSync(join(draft, 'server/server.mjs'))) throw notOurWorkspace();
    writeFileSync(join(draft, SEAL), sealOf(draft));
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export function notOurWorkspace(): ProblemError {
  const mend = `To put the blog into an app of your own, ${NG_ADD_ADVICE}.`;
  return new ProblemError(
    error(
      { file: 'angular.json' },
      'This Angular workspace has no src/prerender.ts, as one from "postfold eject" has.',
      mend,
    ),
  );
}
