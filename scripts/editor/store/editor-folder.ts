import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from './atomic-write.js';

/** Holds versions, unsaved text, the bin and the password. It is not in the cache, which may be deleted at any time. */
export const EDITOR_FOLDER = '.postfold-editor';

export const editorPath = (root: string, ...segments: string[]): string =>
  join(root, EDITOR_FOLDER, ...segments);

/** Creates a folder in the editor's folder. Git and other accounts are kept out before anything is stored there. */
export function makeEditorFolder(root: string, ...segments: string[]): string {
  mkdirSync(editorPath(root, ...segments), { recursive: true, mode: 0o700 });
  if (!existsSync(editorPath(root, '.gitignore'))) writeAtomically(editorPath(root, '.gitignore'), '*\n');
  return editorPath(root, ...segments);
}

/** The sorted names in a folder, without dot files such as those that an interrupted write leaves behind. */
export function listEditorFolder(root: string, ...segments: string[]): string[] {
  const folder = editorPath(root, ...segments);
  return existsSync(folder)
    ? readdirSync(folder)
        .filter((name) => !name.startsWith('.'))
        .sort()
    : [];
}

let lastTime = 0;

/** The current time in milliseconds as an id. Each id of this process is greater than the one before. */
export function nextTimeId(): string {
  lastTime = Math.max(Date.now(), lastTime + 1);
  return String(lastTime);
}
