import { existsSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../disk/hash.js';
import { fail } from '../../problems/problem.js';
import { writeAtomically } from './atomic-write.js';
import { makeEditorFolder, listEditorFolder, editorPath, nextTimeId } from './editor-folder.js';

export const MAX_VERSIONS = 100;

/** A copy of what the editor saved last. It becomes a version only if another program overwrites the file. */
const LAST_SAVE = '.last';

/**
 * The folder of a file's history, as path segments. It is named after the file's name in composed Unicode form (NFC),
 * unless another file has that name. Then each of the two has a folder of its own.
 */
function historyFolderOf(root: string, file: string): [string, string] {
  const composed = file.normalize('NFC');
  if (composed === file) return ['history', hashOf(file)];
  const inodeOf = (path: string): number | undefined =>
    statSync(join(root, path), { throwIfNoEntry: false })?.ino;
  const isComposedNameTaken = inodeOf(composed) !== undefined && inodeOf(composed) !== inodeOf(file);
  const hasOwnFolder = isComposedNameTaken || existsSync(editorPath(root, 'history', hashOf(file)));
  return ['history', hashOf(hasOwnFolder ? file : composed)];
}

/** The file's earlier versions, newest first. */
export function listVersions(root: string, file: string): { id: string; time: number }[] {
  return listEditorFolder(root, ...historyFolderOf(root, file))
    .map((id) => ({ id, time: parseInt(id) }))
    .reverse();
}

export function readVersion(root: string, file: string, id: string): Buffer {
  return listVersions(root, file).some((version) => version.id === id)
    ? readFileSync(editorPath(root, ...historyFolderOf(root, file), id))
    : fail({ file }, 'That version is no longer kept.', 'Open the history again.');
}

/** Adds the bytes that a save is about to replace to the file's history, and drops the oldest versions. */
export function keepVersion(root: string, file: string, bytes: Buffer): void {
  const folder = makeEditorFolder(root, ...historyFolderOf(root, file));
  const versions = listVersions(root, file);
  // An earlier save that failed may have stored the same bytes already.
  if (versions[0] && readVersion(root, file, versions[0].id).equals(bytes)) return;
  writeAtomically(join(folder, `${nextTimeId()}.md`), bytes);
  for (const { id } of versions.slice(MAX_VERSIONS - 1)) rmSync(join(folder, id));
}

export function recordLastSave(root: string, file: string, bytes: Buffer): void {
  const path = editorPath(root, ...historyFolderOf(root, file), LAST_SAVE);
  try {
    makeEditorFolder(root, ...historyFolderOf(root, file));
    writeAtomically(path, bytes);
  } catch {
    // The save itself has succeeded, so this is not worth an error.
  }
}

/** If another program has overwritten the editor's last save, adds that save to the history so that it is not lost. */
export function rescueLastSave(root: string, file: string, currentBytes: Buffer | undefined): void {
  const path = editorPath(root, ...historyFolderOf(root, file), LAST_SAVE);
  const lastSaved = existsSync(path) ? readFileSync(path) : undefined;
  if (!lastSaved || currentBytes?.equals(lastSaved)) return;
  keepVersion(root, file, lastSaved);
  rmSync(path);
}

export function moveHistory(root: string, from: string, to: string): void {
  rmSync(editorPath(root, ...historyFolderOf(root, from), LAST_SAVE), { force: true });
  for (const { id } of listVersions(root, from))
    renameSync(
      editorPath(root, ...historyFolderOf(root, from), id),
      join(makeEditorFolder(root, ...historyFolderOf(root, to)), id),
    );
}
