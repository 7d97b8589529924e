import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from './atomic-write.js';

/** Versions, unsaved text, the bin and the password. Not in the cache, which may be deleted at any time. */
export const EDITOR_FOLDER = '.postfold-editor';

export const editorPath = (root: string, ...parts: string[]): string => join(root, EDITOR_FOLDER, ...parts);

/** Makes a folder in it. Git and other accounts are kept out before anything is put there. */
export function makeEditorFolder(root: string, ...parts: string[]): string {
  mkdirSync(editorPath(root, ...parts), { recursive: true, mode: 0o700 });
  if (!existsSync(editorPath(root, '.gitignore'))) writeAtomically(editorPath(root, '.gitignore'), '*\n');
  return editorPath(root, ...parts);
}

/** Sorted, and without the files of writes that were cut off. */
export function listEditorFolder(root: string, ...parts: string[]): string[] {
  const folder = editorPath(root, ...parts);
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => !name.startsWith('.'))
        .sort()
    : [];
}

let lastTime = 0;

/** A name that sorts by time, and starts with it. */
export function nextTimeId(): string {
  return String((lastTime = Math.max(Date.now(), lastTime + 1)));
}
