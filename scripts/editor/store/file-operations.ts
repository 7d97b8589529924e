import {
  chmodSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmdirSync,
  rmSync,
  statSync,
  symlinkSync,
} from 'node:fs';
import { basename, dirname, join, posix } from 'node:path';
import { realPath } from '../../disk/paths.js';
import { hashOf } from '../../disk/hash.js';
import { fail } from '../../problems/problem.js';
import { syncFolder, writeAtomically } from './atomic-write.js';
import { keepVersion } from './history.js';

/** One change on the disk, which happens whole or not at all. Paths are from the site's root. */
export type FileOperation =
  | { kind: 'create'; file: string; bytes: Buffer }
  | { kind: 'replace'; file: string; before: Buffer; bytes: Buffer }
  | { kind: 'remove'; file: string; before: Buffer }
  | { kind: 'move'; file: string; to: string };

/** What is needed to take a step back, as JSON. `before` is in base64, and `hash` is that of the new bytes. */
export type Undo =
  | { kind: 'create'; file: string; hash: string; newFolders: string[] }
  | { kind: 'replace'; file: string; before: string; hash: string }
  | { kind: 'remove'; file: string; before: string; mode: number; linkTarget?: string }
  | { kind: 'move'; file: string; to: string };

const isThere = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;
const bytesAt = (path: string): Buffer | undefined => (existsSync(path) ? readFileSync(path) : undefined);

/** On a Mac or on Windows, a name in another letter case finds the same file. That is no other file. */
function isOtherFile(path: string, own: string): boolean {
  if (!isThere(path)) return false;
  const isListed = readdirSync(dirname(path)).includes(basename(path));
  return isListed || !isThere(own) || lstatSync(path).ino !== lstatSync(own).ino;
}

function moveWithoutOverwriting(root: string, from: string, to: string): void {
  if (isOtherFile(join(root, to), join(root, from)))
    fail({ file: to }, 'That name is taken.', 'Choose another.');
  renameSync(join(root, from), join(root, to));
  syncFolder(dirname(join(root, to)));
}

/** The innermost first. */
function missingFoldersAbove(root: string, file: string): string[] {
  const folder = posix.dirname(file);
  return existsSync(join(root, folder)) ? [] : [folder, ...missingFoldersAbove(root, folder)];
}

export function removeIfEmpty(folder: string): void {
  try {
    rmdirSync(folder);
  } catch {
    // It has other files, or is gone already.
  }
}

/** Call it before any step is taken. */
export function planUndo(root: string, step: FileOperation): Undo {
  const { file } = step;
  const path = join(root, file);
  switch (step.kind) {
    case 'create':
      // Otherwise taking the step back could remove a file that has the same bytes.
      if (isThere(path)) refuseExisting(file);
      return { kind: 'create', file, hash: hashOf(step.bytes), newFolders: missingFoldersAbove(root, file) };
    case 'replace':
      return { kind: 'replace', file, before: step.before.toString('base64'), hash: hashOf(step.bytes) };
    case 'remove':
      return {
        kind: 'remove',
        file,
        before: step.before.toString('base64'),
        mode: statSync(path).mode,
        linkTarget: lstatSync(path).isSymbolicLink() ? readlinkSync(path) : undefined,
      };
    case 'move':
      return step;
  }
}

function refuseExisting(file: string): never {
  return fail({ file }, 'This file is there already, and is left as it is.', 'Choose another name.');
}

export function applyOperation(root: string, step: FileOperation): void {
  const { file } = step;
  const path = join(root, file);
  if ('before' in step && !bytesAt(path)?.equals(step.before))
    fail({ file }, 'This file was saved just now, so nothing is changed.', 'Try again.');
  if (step.kind === 'create' && isThere(path)) refuseExisting(file);
  if (step.kind === 'move') moveWithoutOverwriting(root, file, step.to);
  else if (step.kind === 'remove') rmSync(path);
  else writeAtomically(realPath(path), step.bytes);
}

/**
 * Does nothing if the step was never taken, or has been taken back already.
 * What someone has written since then stays, and the text from before the step goes into the file's history.
 */
export function undoOperation(root: string, undo: Undo): void {
  const path = join(root, undo.file);
  if (undo.kind === 'move') {
    const isMoved = isOtherFile(join(root, undo.to), path);
    if (isMoved) moveWithoutOverwriting(root, undo.to, undo.file);
    return;
  }
  const present = bytesAt(path);
  if (undo.kind === 'create') {
    if (present && hashOf(present) === undo.hash) rmSync(path);
    for (const folder of undo.newFolders) removeIfEmpty(join(root, folder));
    return;
  }
  const before = Buffer.from(undo.before, 'base64');
  if (present?.equals(before)) return;
  if (undo.kind === 'replace' && present && hashOf(present) === undo.hash) {
    writeAtomically(realPath(path), before);
  } else if (undo.kind === 'replace' || isThere(path)) {
    keepVersion(root, undo.file, before);
  } else if (undo.linkTarget === undefined) {
    writeAtomically(path, before);
    chmodSync(path, undo.mode);
  } else {
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(undo.linkTarget, path);
  }
}
