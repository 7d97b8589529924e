import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { hashOf, hashFileOrEmpty } from '../disk/hash.js';
import { listFiles } from '../disk/list-files.js';
import { NG_ADD_ADVICE } from '../problems/advice.js';
import { error, ProblemError } from '../problems/problem.js';
import { runAngularCli } from './ng-cli.js';

/** A file in a compiled app with the hash of all the others. */
export const CHECKSUM_FILE = 'seal';

const sealOf = (folder: string): string =>
  hashOf(
    ...listFiles(folder, (path) => path === CHECKSUM_FILE).flatMap((path) => [
      path,
      hashFileOrEmpty(folder, path),
    ]),
  );
export const isIntact = (folder: string): boolean =>
  existsSync(join(folder, CHECKSUM_FILE)) &&
  readFileSync(join(folder, CHECKSUM_FILE), 'utf8') === sealOf(folder);

export function compileError(output: string): ProblemError {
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
    const { ok, output } = await runAngularCli(
      workspace,
      ['build', '--output-path', draft, '--progress=false'],
      false,
    );
    if (!ok) throw compileError(output);
    if (!existsSync(join(draft, 'server/server.mjs'))) throw foreignWorkspaceError();
    writeFileSync(join(draft, CHECKSUM_FILE), sealOf(draft));
    rmSync(folder, { recursive: true, force: true });
    renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

export function foreignWorkspaceError(): ProblemError {
  const mend = `To put the blog into an app of your own, ${NG_ADD_ADVICE}.`;
  return new ProblemError(
    error(
      { file: 'angular.json' },
      'This Angular workspace has no src/prerender.ts, as one from "postfold eject" has.',
      mend,
    ),
  );
}
