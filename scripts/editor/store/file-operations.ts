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

/** One atomic change on the disk. Paths are from the site's root. `before` is what the file must still contain. */
export type FileOperation =
  | { kind: 'create'; file: string; bytes: Buffer }
  | { kind: 'replace'; file: string; before: Buffer; bytes: Buffer }
  | { kind: 'remove'; file: string; before: Buffer }
  | { kind: 'move'; file: string; to: string };

/** What is needed to undo an operation. It is stored as JSON: `before` is in base64, and `hash` is of the new bytes. */
export type Undo =
  | { kind: 'create'; file: string; hash: string; newFolders: string[] }
  | { kind: 'replace'; file: string; before: string; hash: string }
  | { kind: 'remove'; file: string; before: string; mode: number; linkTarget?: string }
  | { kind: 'move'; file: string; to: string };

/** Unlike `existsSync`, this is true for a broken symbolic link too. */
const entryExists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;
const readIfExists = (path: string): Buffer | undefined =>
  existsSync(path) ? readFileSync(path) : undefined;

/**
 * True if another file than `sourcePath` is at `path`. On macOS and Windows, both may name one file in different letter
 * case.
 */
function isOtherFile(path: string, sourcePath: string): boolean {
  if (!entryExists(path)) return false;
  const isListed = readdirSync(dirname(path)).includes(basename(path));
  return isListed || !entryExists(sourcePath) || lstatSync(path).ino !== lstatSync(sourcePath).ino;
}

function moveWithoutOverwriting(root: string, from: string, to: string): void {
  if (isOtherFile(join(root, to), join(root, from)))
    fail({ file: to }, 'That name is taken.', 'Choose another.');
  renameSync(join(root, from), join(root, to));
  syncFolder(dirname(join(root, to)));
}

/** The folders that must be created for this file, innermost first. */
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

/** Records how to undo an operation. It must be called before any operation of the transaction is applied. */
export function planUndo(root: string, operation: FileOperation): Undo {
  const { file } = operation;
  const path = join(root, file);
  switch (operation.kind) {
    case 'create':
      // Otherwise, undoing the operation could remove an existing file that has the same bytes.
      if (entryExists(path)) refuseExisting(file);
      return {
        kind: 'create',
        file,
        hash: hashOf(operation.bytes),
        newFolders: missingFoldersAbove(root, file),
      };
    case 'replace':
      return {
        kind: 'replace',
        file,
        before: operation.before.toString('base64'),
        hash: hashOf(operation.bytes),
      };
    case 'remove':
      return {
        kind: 'remove',
        file,
        before: operation.before.toString('base64'),
        mode: statSync(path).mode,
        linkTarget: lstatSync(path).isSymbolicLink() ? readlinkSync(path) : undefined,
      };
    case 'move':
      return operation;
  }
}

function refuseExisting(file: string): never {
  return fail({ file }, 'This file is there already, and is left as it is.', 'Choose another name.');
}

export function applyOperation(root: string, operation: FileOperation): void {
  const { file } = operation;
  const path = join(root, file);
  if ('before' in operation && !readIfExists(path)?.equals(operation.before))
    fail({ file }, 'This file was saved just now, so nothing is changed.', 'Try again.');
  if (operation.kind === 'create' && entryExists(path)) refuseExisting(file);
  if (operation.kind === 'move') moveWithoutOverwriting(root, file, operation.to);
  else if (operation.kind === 'remove') rmSync(path);
  else writeAtomically(realPath(path), operation.bytes);
}

/**
 * Does nothing if the operation was never applied, or has been undone already. If someone has written to the file
 * since, their text stays, and the text from before the operation goes into the file's history.
 */
export function undoOperation(root: string, undo: Undo): void {
  const path = join(root, undo.file);
  if (undo.kind === 'move') {
    const isMoved = isOtherFile(join(root, undo.to), path);
    if (isMoved) moveWithoutOverwriting(root, undo.to, undo.file);
    return;
  }
  const currentBytes = readIfExists(path);
  if (undo.kind === 'create') {
    if (currentBytes && hashOf(currentBytes) === undo.hash) rmSync(path);
    for (const folder of undo.newFolders) removeIfEmpty(join(root, folder));
    return;
  }
  const before = Buffer.from(undo.before, 'base64');
  if (currentBytes?.equals(before)) return;
  if (undo.kind === 'replace' && currentBytes && hashOf(currentBytes) === undo.hash) {
    writeAtomically(realPath(path), before);
  } else if (undo.kind === 'replace' || entryExists(path)) {
    keepVersion(root, undo.file, before);
  } else if (undo.linkTarget === undefined) {
    writeAtomically(path, before);
    chmodSync(path, undo.mode);
  } else {
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(undo.linkTarget, path);
  }
}
