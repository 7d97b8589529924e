import { existsSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../disk/hash.js';
import { fail } from '../../problems/problem.js';
import { writeAtomically } from './atomic-write.js';
import { makeOwnFolder, ownNames, ownPath, timeId } from './own-folder.js';

export const VERSIONS_KEPT = 100;

/** What the editor saved last. It is no version as long as the file has it. */
const LAST_SAVE = '.last';

/** A file's history goes by its composed name, unless another file has that name: then each has its own. */
function placeOf(root: string, file: string): [string, string] {
  const composed = file.normalize('NFC');
  if (composed === file) return ['history', hashOf(file)];
  const inodeOf = (path: string): number | undefined =>
    statSync(join(root, path), { throwIfNoEntry: false })?.ino;
  const hasTwin = inodeOf(composed) !== undefined && inodeOf(composed) !== inodeOf(file);
  const hasOwnPlace = hasTwin || existsSync(ownPath(root, 'history', hashOf(file)));
  return ['history', hashOf(hasOwnPlace ? file : composed)];
}

/** Newest first. */
export function versionsOf(root: string, file: string): { id: string; time: number }[] {
  return ownNames(root, ...placeOf(root, file))
    .map((id) => ({ id, time: parseInt(id) }))
    .reverse();
}

export function readVersion(root: string, file: string, id: string): Buffer {
  return versionsOf(root, file).some((version) => version.id === id)
    ? readFileSync(ownPath(root, ...placeOf(root, file), id))
    : fail({ file }, 'That version is no longer kept.', 'Open the history again.');
}

/** Keeps the bytes that a save is about to replace. */
export function keepVersion(root: string, file: string, bytes: Buffer): void {
  const folder = makeOwnFolder(root, ...placeOf(root, file));
  const before = versionsOf(root, file);
  // A save that failed has kept them already.
  if (before[0] && readVersion(root, file, before[0].id).equals(bytes)) return;
  writeAtomically(join(folder, `${timeId()}.md`), bytes);
  for (const { id } of before.slice(VERSIONS_KEPT - 1)) rmSync(join(folder, id));
}

export function noteSave(root: string, file: string, bytes: Buffer): void {
  const path = ownPath(root, ...placeOf(root, file), LAST_SAVE);
  try {
    makeOwnFolder(root, ...placeOf(root, file));
    writeAtomically(path, bytes);
  } catch {
    // The save itself has succeeded.
  }
}

/** Another program may have written over the last save, with text that never had it. */
export function rescueLastSave(root: string, file: string, present: Buffer | undefined): void {
  const path = ownPath(root, ...placeOf(root, file), LAST_SAVE);
  const last = existsSync(path) ? readFileSync(path) : undefined;
  if (!last || present?.equals(last)) return;
  keepVersion(root, file, last);
  rmSync(path);
}

export function moveHistory(root: string, from: string, to: string): void {
  rmSync(ownPath(root, ...placeOf(root, from), LAST_SAVE), { force: true });
  for (const { id } of versionsOf(root, from))
    renameSync(
      ownPath(root, ...placeOf(root, from), id),
      join(makeOwnFolder(root, ...placeOf(root, to)), id),
    );
}
