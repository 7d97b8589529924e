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

/** Up to this many files, or a quarter of all, are moved into the folder one by one; for more, the whole folder is swapped. */
const FEW_CHANGES = 64;

export interface Folders {
  out: string;
  /** Holds the changed files and the new manifest. */
  staging: string;
  /** Holds the last site in mid-swap. */
  backup: string;
}

export interface Changes {
  changed: string[];
  kept: string[];
  removed: string[];
}

function removeFile(out: string, path: string): void {
  rmSync(join(out, path), { force: true });
  for (
    let folder = dirname(path);
    folder !== '.' && existsSync(join(out, folder)) && readdirSync(join(out, folder)).length === 0;
    folder = dirname(folder)
  ) {
    rmdirSync(join(out, folder));
  }
}

/** Nothing here waits, so no signal's handler can run between two moves. */
function patch({ out, staging: stage }: Folders, { changed, removed }: Changes, meanwhile: Manifest): void {
  const place = createPathPreparer(out);
  writeFileSync(join(stage, '.postfold/unfinished'), serializeManifest(meanwhile));
  const move = (from: string, to: string): void => {
    try {
      renameSync(join(stage, from), place(to));
    } catch (cause) {
      if (errorCode(cause) !== 'EXDEV') throw cause;
      copyFileSync(join(stage, from), place(to));
    }
  };
  move('.postfold/unfinished', MANIFEST_FILE);
  for (const path of removed) removeFile(out, path);
  const isPage = (path: string): number => Number(path.endsWith('.html'));
  for (const path of changed.toSorted((a, b) => isPage(a) - isPage(b))) move(path, path);
  move(MANIFEST_FILE, MANIFEST_FILE);
}

/** @returns false where the folder can't be moved, as a mount point can't. */
function swap({ out, staging: stage, backup: old }: Folders, { kept }: Changes): boolean {
  const place = createPathPreparer(stage);
  try {
    for (const path of kept) linkSync(join(out, path), place(path));
    if (existsSync(out)) renameSync(out, old);
  } catch {
    return false;
  }
  renameSync(stage, out);
  return true;
}

/** Turns the output from what `previous` lists into what `next` does. */
export function applyChanges(
  folders: Folders,
  changes: Changes,
  previous: Manifest | undefined,
  next: Manifest,
): void {
  const { out } = folders;
  const moves = changes.changed.length + changes.removed.length;
  // An owner's own folder, a clone's and the current one must stay the folders that they are.
  const maySwap =
    next.kind === 'site' && !existsSync(join(out, '.git')) && !`${process.cwd()}/`.startsWith(`${out}/`);
  const swaps =
    !existsSync(out) ||
    (maySwap && moves > Math.max(FEW_CHANGES, (changes.changed.length + changes.kept.length) / 4));
  if (swaps && swap(folders, changes)) return;
  patch(folders, changes, { ...next, complete: false, files: { ...previous?.files, ...next.files } });
}
