import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { foldersUpFrom, relativePosix } from './paths.js';

/** The lockfiles of npm, pnpm, Yarn and Bun. */
export const LOCKFILES = [
  'package-lock.json',
  'npm-shrinkwrap.json',
  'pnpm-lock.yaml',
  'yarn.lock',
  'bun.lock',
  'bun.lockb',
];

/**
 * The files that say which packages a site has, relative to its root. Not all of them exist. A site in a monorepo has
 * its lockfile in a folder above it.
 */
export function listPackageFiles(root: string): string[] {
  const names = ['package.json', ...LOCKFILES];
  const hasLockfile = (folder: string): boolean => LOCKFILES.some((name) => existsSync(join(folder, name)));
  const folder = foldersUpFrom(root).find(hasLockfile);
  if (folder === undefined || folder === root) return names;
  return [...names, ...names.map((name) => relativePosix(root, join(folder, name)))];
}
