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

/** An error of the Angular CLI is a line with the message, a blank line, and an indented `file:line:column:`. */
const ERROR_MESSAGE = /\[ERROR\] (.+?)(?: \[plugin [\w-]+\])?/;
const ERROR_PLACE = /\s+(\S.*?):(\d+):\d+:/;
const COMPILE_ERROR = new RegExp(`${ERROR_MESSAGE.source}\\n\\s*\\n${ERROR_PLACE.source}`, 'g');

function computeChecksum(folder: string): string {
  const paths = listFiles(folder, (path) => path === CHECKSUM_FILE);
  return hashOf(...paths.flatMap((path) => [path, hashFileOrEmpty(folder, path)]));
}

export function isIntact(folder: string): boolean {
  const checksumFile = join(folder, CHECKSUM_FILE);
  return existsSync(checksumFile) && readFileSync(checksumFile, 'utf8') === computeChecksum(folder);
}

/** Turns the output of a failed Angular build into problems. */
export function parseCompileErrors(output: string): ProblemError {
  const text = stripVTControlCharacters(output);
  const problems = [...text.matchAll(COMPILE_ERROR)].map(([, message = '', file, line]) =>
    error({ file, line: Number(line) }, message, 'Mend the code at this line.'),
  );
  if (problems.length > 0) return new ProblemError(...problems);
  return new ProblemError(
    error({ file: 'angular.json' }, `The app could not be compiled:\n${text.trim()}\n`, ''),
  );
}

/** Runs the Angular CLI, and puts its result in `folder` only once that result is complete. */
export async function compileApp(workspace: string, folder: string): Promise<void> {
  const temporary = mkdtempSync(`${folder}.`);
  try {
    const command = ['build', '--output-path', temporary, '--progress=false'];
    const { ok, output } = await runAngularCli(workspace, command, false);
    if (!ok) throw parseCompileErrors(output);
    if (!existsSync(join(temporary, 'server/server.mjs'))) throw foreignWorkspaceError();
    writeFileSync(join(temporary, CHECKSUM_FILE), computeChecksum(temporary));
    rmSync(folder, { recursive: true, force: true });
    renameSync(temporary, folder);
  } finally {
    rmSync(temporary, { recursive: true, force: true });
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
