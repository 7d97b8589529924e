import { existsSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../disk/hash.js';
import { fail } from '../../problems/problem.js';
import { writeAtomically } from './atomic-write.js';
import { makeEditorFolder, listEditorFolder, editorPath, nextTimeId } from './editor-folder.js';

export const MAX_VERSIONS = 100;

/** What the editor saved last. It is no version as long as the file has it. */
const LAST_SAVE = '.last';

/** A file's history goes by its composed name, unless another file has that name: then each has its own. */
function placeOf(root: string, file: string): [string, string] {
  const composed = file.normalize('NFC');
  if (composed === file) return ['history', hashOf(file)];
  const inodeOf = (path: string): number | undefined =>
    statSync(join(root, path), { throwIfNoEntry: false })?.ino;
  const hasTwin = inodeOf(composed) !== undefined && inodeOf(composed) !== inodeOf(file);
  const hasOwnPlace = hasTwin || existsSync(editorPath(root, 'history', hashOf(file)));
  return ['history', hashOf(hasOwnPlace ? file : composed)];
}

/** Newest first. */
export function listVersions(root: string, file: string): { id: string; time: number }[] {
  return listEditorFolder(root, ...placeOf(root, file))
    .map((id) => ({ id, time: parseInt(id) }))
    .reverse();
}

export function readVersion(root: string, file: string, id: string): Buffer {
  return listVersions(root, file).some((version) => version.id === id)
    ? readFileSync(editorPath(root, ...placeOf(root, file), id))
    : fail({ file }, 'That version is no longer kept.', 'Open the history again.');
}

/** Keeps the bytes that a save is about to replace. */
export function keepVersion(root: string, file: string, bytes: Buffer): void {
  const folder = makeEditorFolder(root, ...placeOf(root, file));
  const before = listVersions(root, file);
  // A save that failed has kept them already.
  if (before[0] && readVersion(root, file, before[0].id).equals(bytes)) return;
  writeAtomically(join(folder, `${nextTimeId()}.md`), bytes);
  for (const { id } of before.slice(MAX_VERSIONS - 1)) rmSync(join(folder, id));
}

export function recordLastSave(root: string, file: string, bytes: Buffer): void {
  const path = editorPath(root, ...placeOf(root, file), LAST_SAVE);
  try {
    makeEditorFolder(root, ...placeOf(root, file));
    writeAtomically(path, bytes);
  } catch {
    // The save itself has succeeded.
  }
}

/** Another program may have written over the last save, with text that never had it. */
export function rescueLastSave(root: string, file: string, present: Buffer | undefined): void {
  const path = editorPath(root, ...placeOf(root, file), LAST_SAVE);
  const last = existsSync(path) ? readFileSync(path) : undefined;
  if (!last || present?.equals(last)) return;
  keepVersion(root, file, last);
  rmSync(path);
}

export function moveHistory(root: string, from: string, to: string): void {
  rmSync(editorPath(root, ...placeOf(root, from), LAST_SAVE), { force: true });
  for (const { id } of listVersions(root, from))
    renameSync(
      editorPath(root, ...placeOf(root, from), id),
      join(makeEditorFolder(root, ...placeOf(root, to)), id),
    );
}
