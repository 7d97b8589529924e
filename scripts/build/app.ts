import { execFile } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { promisify, stripVTControlCharacters } from 'node:util';
import { hashOf, hashOfFile } from '../files/hash.js';
import { IS_CHECKOUT, POSTFOLD_ROOT } from '../files/installation.js';
import { listFiles } from '../files/list-files.js';
import { withLock } from '../files/lock.js';
import { realPath } from '../files/paths.js';
import { error, fail, ProblemError } from '../problems/problem.js';
import type { Settings } from './options.js';

const WORKSPACE_FILES = [
  'angular.json',
  'tsconfig.json',
  'tsconfig.app.json',
  'package.json',
  'package-lock.json',
  'pnpm-lock.yaml',
  'yarn.lock',
];
const SEAL = 'seal';
const APPS_KEPT = 3;

/** The compiled Angular app: `browser/` and `server/`. */
export interface App {
  folder: string;
  hash: string;
  /** It is the owner's, and may have routes and components that ours has not. */
  isOwn: boolean;
}

export function hasOwnApp(root: string): boolean {
  return (
    root !== realPath(POSTFOLD_ROOT) &&
    existsSync(join(root, 'angular.json')) &&
    existsSync(join(root, 'src'))
  );
}

/** @param path from the root. */
export function isAppSource(path: string): boolean {
  return /^src(?:\/|$)/.test(path) || WORKSPACE_FILES.includes(path);
}

function hashWorkspace(workspace: string): string {
  const sources = listFiles(join(workspace, 'src'), (path) =>
    /\.spec\.ts$|^testing$|(?:^|\/)\./.test(path),
  ).map((path) => `src/${path}`);
  return hashOf(...[...WORKSPACE_FILES, ...sources].flatMap((file) => [file, hashOfFile(workspace, file)]));
}

const sealOf = (folder: string): string =>
  hashOf(...listFiles(folder, (path) => path === SEAL).flatMap((path) => [path, hashOfFile(folder, path)]));
const isWhole = (folder: string): boolean =>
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

async function compile(workspace: string, folder: string): Promise<void> {
  let cli: string;
  try {
    cli = createRequire(join(workspace, 'package.json')).resolve('@angular/cli/bin/ng.js');
  } catch {
    return fail(
      { file: 'angular.json' },
      'This app needs the Angular CLI, which is not installed.',
      'Run "npm install".',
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

function notOurWorkspace(): ProblemError {
  const mend = 'For an app of your own, run "postfold content --out public" and then "ng build".';
  return new ProblemError(
    error(
      { file: 'angular.json' },
      'This Angular workspace has no src/prerender.ts, as one from "postfold init --app" has.',
      mend,
    ),
  );
}

function pruneApps(apps: string): void {
  const newestFirst = readdirSync(apps)
    .filter((name) => !name.startsWith('lock'))
    .map((name) => join(apps, name))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const folder of newestFirst.slice(APPS_KEPT)) rmSync(folder, { recursive: true, force: true });
}

/** The root's own app or Postfold's, compiled only if its sources or dependencies changed. */
export async function prepareApp({
  root,
  cache,
  progress,
}: Pick<Settings, 'root' | 'cache' | 'progress'>): Promise<App> {
  const isOwn = hasOwnApp(root);
  if (isOwn && !existsSync(join(root, 'src/prerender.ts'))) throw notOurWorkspace();
  if (!isOwn && !IS_CHECKOUT) {
    const folder = join(POSTFOLD_ROOT, 'lib/packed-app');
    return { folder, hash: readFileSync(join(folder, SEAL), 'utf8'), isOwn };
  }
  const [workspace, apps] = isOwn
    ? [root, join(cache, 'app')]
    : [POSTFOLD_ROOT, join(POSTFOLD_ROOT, 'lib/app')];
  const folder = join(apps, hashWorkspace(workspace));
  if (!isWhole(folder)) {
    mkdirSync(apps, { recursive: true });
    await withLock(join(apps, 'lock'), async () => {
      if (isWhole(folder)) return;
      progress('Compiling the Angular app', 0, 1);
      await compile(workspace, folder);
      progress('Compiling the Angular app', 1, 1);
      pruneApps(apps);
    });
  }
  return { folder, hash: basename(folder), isOwn };
}
