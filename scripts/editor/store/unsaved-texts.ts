import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { UnsavedText } from '../../../src/model/editor.js';
import { writeAtomically } from './atomic-write.js';
import { makeEditorFolder, listEditorFolder, editorPath } from './editor-folder.js';

/** The browser stores unsaved texts too. The server's copies survive clearing the browser, and reach other browsers. */
export function listUnsavedTexts(root: string): UnsavedText[] {
  return listEditorFolder(root, 'unsaved').flatMap((name) => {
    try {
      return JSON.parse(readFileSync(editorPath(root, 'unsaved', name), 'utf8')) as UnsavedText;
    } catch {
      return [];
    }
  });
}

export function keepUnsaved(root: string, unsaved: UnsavedText): void {
  writeAtomically(join(makeEditorFolder(root, 'unsaved'), `${unsaved.id}.json`), JSON.stringify(unsaved));
}

export function dropUnsaved(root: string, id: string): void {
  rmSync(editorPath(root, 'unsaved', `${id}.json`), { force: true });
}
