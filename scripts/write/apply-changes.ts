import {
  copyFileSync,
  existsSync,
  linkSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '../disk/paths.js';
import { createPathPreparer } from '../disk/path-preparer.js';
import { type Manifest, MANIFEST_FILE, serializeManifest } from '../disk/manifest.js';

/** Up to this many files, or a quarter of all, are moved in one by one. With more changes, the whole folder is swapped. */
const MAX_SINGLE_MOVES = 64;
/** The path, in the staging folder, of the manifest that the output has while files are being moved. */
const INTERIM_MANIFEST_FILE = '.postfold/unfinished';

export interface Folders {
  out: string;
  /** Holds the changed files and the new manifest. */
  staging: string;
  /** Holds the previous output while the folders are swapped. */
  backup: string;
}

export interface Changes {
  changed: string[];
  kept: string[];
  removed: string[];
}

function isEmptyFolder(path: string): boolean {
  return existsSync(path) && readdirSync(path).length === 0;
}

/** Also removes the folders that are left empty. */
function removeFile(out: string, path: string): void {
  rmSync(join(out, path), { force: true });
  let folder = dirname(path);
  while (folder !== '.' && isEmptyFolder(join(out, folder))) {
    rmdirSync(join(out, folder));
    folder = dirname(folder);
  }
}

/** Copies the file instead if the two paths are on different devices. */
function moveFile(from: string, to: string): void {
  try {
    renameSync(from, to);
  } catch (cause) {
    if (errorCode(cause) !== 'EXDEV') throw cause;
    copyFileSync(from, to);
  }
}

/** This is synchronous so that no signal handler can run between two moves. */
function moveOneByOne(
  { out, staging }: Folders,
  { changed, removed }: Changes,
  interimManifest: Manifest,
): void {
  const preparePath = createPathPreparer(out);
  writeFileSync(join(staging, INTERIM_MANIFEST_FILE), serializeManifest(interimManifest));
  moveFile(join(staging, INTERIM_MANIFEST_FILE), preparePath(MANIFEST_FILE));
  for (const path of removed) removeFile(out, path);
  const pages = changed.filter((path) => path.endsWith('.html'));
  const otherFiles = changed.filter((path) => !path.endsWith('.html'));
  for (const path of [...otherFiles, ...pages, MANIFEST_FILE]) {
    moveFile(join(staging, path), preparePath(path));
  }
}

/** @returns false if the output folder can't be moved, for example because it is a mount point. */
function swapFolders({ out, staging, backup }: Folders, { kept }: Changes): boolean {
  const preparePath = createPathPreparer(staging);
  try {
    for (const path of kept) linkSync(join(out, path), preparePath(path));
    if (existsSync(out)) renameSync(out, backup);
  } catch {
    return false;
  }
  renameSync(staging, out);
  return true;
}

function shouldSwap(out: string, { changed, kept, removed }: Changes, kind: Manifest['kind']): boolean {
  if (!existsSync(out)) return true;
  // A folder that may hold the owner's files, a git clone and the working directory must not be replaced.
  const isClone = existsSync(join(out, '.git'));
  const holdsWorkingDirectory = `${process.cwd()}/`.startsWith(`${out}/`);
  if (kind !== 'site' || isClone || holdsWorkingDirectory) return false;
  const moveCount = changed.length + removed.length;
  const fileCount = changed.length + kept.length;
  return moveCount > Math.max(MAX_SINGLE_MOVES, fileCount / 4);
}

/** Changes the output from the files that `previous` lists to those that `next` lists. */
export function applyChanges(
  folders: Folders,
  changes: Changes,
  previous: Manifest | undefined,
  next: Manifest,
): void {
  if (shouldSwap(folders.out, changes, next.kind)) {
    const isSwapped = swapFolders(folders, changes);
    if (isSwapped) return;
  }
  const interimManifest = { ...next, complete: false, files: { ...previous?.files, ...next.files } };
  moveOneByOne(folders, changes, interimManifest);
}
