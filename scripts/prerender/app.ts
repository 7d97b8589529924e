import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { IS_CHECKOUT, POSTFOLD_ROOT } from '../disk/installation.js';
import { listFiles } from '../disk/list-files.js';
import { withLock } from '../disk/lock.js';
import { realPath } from '../disk/paths.js';
import { hashOf, hashFileOrEmpty } from '../disk/hash.js';
import type { Progress } from '../engine/progress.js';
import { compileApp, isIntact, foreignWorkspaceError, CHECKSUM_FILE } from './compile-app.js';

const WORKSPACE_FILES = [
  'angular.json',
  'tsconfig.json',
  'tsconfig.app.json',
  'package.json',
  'package-lock.json',
  'pnpm-lock.yaml',
  'yarn.lock',
];
const APPS_KEPT = 3;

/** The compiled Angular app: `browser/` and `server/`. */
export interface App {
  folder: string;
  hash: string;
  /** It is the owner's, and may have routes and components that ours has not. */
  isCustom: boolean;
}

export function hasCustomApp(root: string): boolean {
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
  // An ejected app imports most of itself from the package, which may change under one version and lockfile.
  const installed = IS_CHECKOUT ? [] : [hashFileOrEmpty(POSTFOLD_ROOT, `lib/packed-app/${CHECKSUM_FILE}`)];
  const sources = listFiles(join(workspace, 'src'), (path) =>
    /\.spec\.ts$|^(?:testing|editor)$|(?:^|\/)\./.test(path),
  ).map((path) => `src/${path}`);
  return hashOf(
    ...installed,
    ...[...WORKSPACE_FILES, ...sources].flatMap((file) => [file, hashFileOrEmpty(workspace, file)]),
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
}: {
  root: string;
  cache: string;
  progress: Progress;
}): Promise<App> {
  const isOwn = hasCustomApp(root);
  if (isOwn && !existsSync(join(root, 'src/prerender.ts'))) throw foreignWorkspaceError();
  if (!isOwn && !IS_CHECKOUT) {
    const folder = join(POSTFOLD_ROOT, 'lib/packed-app');
    return { folder, hash: readFileSync(join(folder, CHECKSUM_FILE), 'utf8'), isCustom: isOwn };
  }
  const [workspace, apps] = isOwn
    ? [root, join(cache, 'app')]
    : [POSTFOLD_ROOT, join(POSTFOLD_ROOT, 'lib/app')];
  const folder = join(apps, hashWorkspace(workspace));
  if (!isIntact(folder)) {
    mkdirSync(apps, { recursive: true });
    await withLock(join(apps, 'lock'), async () => {
      if (isIntact(folder)) return;
      progress('Compiling the Angular app', 0, 1);
      await compileApp(workspace, folder);
      progress('Compiling the Angular app', 1, 1);
      pruneApps(apps);
    });
  }
  return { folder, hash: basename(folder), isCustom: isOwn };
}
