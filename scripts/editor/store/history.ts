import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { hashOf } from '../../engine/hash.js';
import { fail } from '../../problems/problem.js';
import { writeAtomically } from './atomic-write.js';
import { makeOwnFolder, ownNames, ownPath, timeId } from './own-folder.js';

export const VERSIONS_KEPT = 100;

const placeOf = (file: string): [string, string] => ['history', hashOf(file.normalize('NFC'))];

/** Newest first. */
export function versionsOf(root: string, file: string): { id: string; time: number }[] {
  return ownNames(root, ...placeOf(file))
    .map((id) => ({ id, time: parseInt(id) }))
    .reverse();
}

export function readVersion(root: string, file: string, id: string): Buffer {
  return versionsOf(root, file).some((version) => version.id === id)
    ? readFileSync(ownPath(root, ...placeOf(file), id))
    : fail({ file }, 'That version is no longer kept.', 'Open the history again.');
}

/** Keeps the bytes that a save is about to replace. */
export function keepVersion(root: string, file: string, bytes: Buffer): void {
  const [folder, before] = [makeOwnFolder(root, ...placeOf(file)), versionsOf(root, file)];
  // A save that failed has kept them already.
  if (before[0] && readVersion(root, file, before[0].id).equals(bytes)) return;
  writeAtomically(join(folder, `${timeId()}.md`), bytes);
  for (const { id } of before.slice(VERSIONS_KEPT - 1)) rmSync(join(folder, id));
}

export function moveHistory(root: string, from: string, to: string): void {
  for (const { id } of versionsOf(root, from))
    renameSync(ownPath(root, ...placeOf(from), id), join(makeOwnFolder(root, ...placeOf(to)), id));
}
