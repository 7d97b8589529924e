import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { UnsavedText } from '../../../src/model/editor.js';
import { writeAtomically } from './atomic-write.js';
import { makeOwnFolder, ownNames, ownPath } from './own-folder.js';

/** The browser keeps these too. This copy outlives a cleared browser, and reaches another one. */
export function unsavedTexts(root: string): UnsavedText[] {
  return ownNames(root, 'unsaved').flatMap((name) => {
    try {
      return JSON.parse(readFileSync(ownPath(root, 'unsaved', name), 'utf8')) as UnsavedText;
    } catch {
      return [];
    }
  });
}

export function keepUnsaved(root: string, unsaved: UnsavedText): void {
  writeAtomically(join(makeOwnFolder(root, 'unsaved'), `${unsaved.id}.json`), JSON.stringify(unsaved));
}

export function dropUnsaved(root: string, id: string): void {
  rmSync(ownPath(root, 'unsaved', `${id}.json`), { force: true });
}
