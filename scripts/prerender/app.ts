import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { IS_CHECKOUT, POSTFOLD_ROOT } from '../disk/installation.js';
import { listFiles } from '../disk/list-files.js';
import { withLock } from '../disk/lock.js';
import { listPackageFiles, LOCKFILES } from '../disk/lockfiles.js';
import { realPath } from '../disk/paths.js';
import { hashOf, hashFileOrEmpty } from '../disk/hash.js';
import type { Progress } from '../engine/progress.js';
import { compileApp, isIntact, foreignWorkspaceError, CHECKSUM_FILE } from './compile-app.js';

const WORKSPACE_FILES = ['angular.json', 'tsconfig.json', 'tsconfig.app.json'];
const MAX_CACHED_APPS = 3;

/** The compiled Angular app: `browser/` and `server/`. */
export interface App {
  folder: string;
  hash: string;
  /** True for the site's own app, which may have routes and components that Postfold's app lacks. */
  isCustom: boolean;
}

export function hasCustomApp(root: string): boolean {
  return (
    root !== realPath(POSTFOLD_ROOT) &&
    existsSync(join(root, 'angular.json')) &&
    existsSync(join(root, 'src'))
  );
}

/** @param path is relative to the site's root. */
export function isAppSource(path: string): boolean {
  return /^src(?:\/|$)/.test(path) || [...WORKSPACE_FILES, 'package.json', ...LOCKFILES].includes(path);
}

/** True for the files and folders in `src` that are not compiled into the app. */
function isOutsideApp(path: string): boolean {
  const isHidden = /(?:^|\/)\./.test(path);
  return isHidden || path.endsWith('.spec.ts') || path === 'testing' || path === 'editor';
}

function hashWorkspace(workspace: string): string {
  // An ejected app imports most of itself from the package, which may change while its version and the lockfile do not.
  const installed = IS_CHECKOUT ? [] : [hashFileOrEmpty(POSTFOLD_ROOT, `lib/packed-app/${CHECKSUM_FILE}`)];
  const sources = listFiles(join(workspace, 'src'), isOutsideApp).map((path) => `src/${path}`);
  const namesAndHashes = [...WORKSPACE_FILES, ...listPackageFiles(workspace), ...sources].flatMap((file) => [
    file,
    hashFileOrEmpty(workspace, file),
  ]);
  return hashOf(...installed, ...namesAndHashes);
}

function pruneApps(appsFolder: string): void {
  const newestFirst = readdirSync(appsFolder)
    .filter((name) => !name.startsWith('lock'))
    .map((name) => join(appsFolder, name))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const folder of newestFirst.slice(MAX_CACHED_APPS)) rmSync(folder, { recursive: true, force: true });
}

/** Returns the folder in `appsFolder` that holds the workspace's compiled app. */
async function compileIfChanged(workspace: string, appsFolder: string, progress: Progress): Promise<string> {
  const folder = join(appsFolder, hashWorkspace(workspace));
  if (isIntact(folder)) return folder;
  mkdirSync(appsFolder, { recursive: true });
  await withLock(join(appsFolder, 'lock'), async () => {
    // Another process may have compiled the app while this one waited for the lock.
    if (isIntact(folder)) return;
    progress('Compiling the Angular app', 0, 1);
    await compileApp(workspace, folder);
    progress('Compiling the Angular app', 1, 1);
    pruneApps(appsFolder);
  });
  return folder;
}

interface AppOptions {
  root: string;
  cache: string;
  progress: Progress;
}

/** Returns the site's own app, or else Postfold's. It is compiled only if its sources or dependencies have changed. */
export async function prepareApp({ root, cache, progress }: AppOptions): Promise<App> {
  if (hasCustomApp(root)) {
    if (!existsSync(join(root, 'src/prerender.ts'))) throw foreignWorkspaceError();
    const folder = await compileIfChanged(root, join(cache, 'app'), progress);
    return { folder, hash: basename(folder), isCustom: true };
  }
  if (IS_CHECKOUT) {
    const folder = await compileIfChanged(POSTFOLD_ROOT, join(POSTFOLD_ROOT, 'lib/app'), progress);
    return { folder, hash: basename(folder), isCustom: false };
  }
  const folder = join(POSTFOLD_ROOT, 'lib/packed-app');
  return { folder, hash: readFileSync(join(folder, CHECKSUM_FILE), 'utf8'), isCustom: false };
}
