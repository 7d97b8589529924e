import { statSync } from 'node:fs';
import type { FileSystem } from '../disk/file-system.js';
import { hashFile, hashOf } from '../disk/hash.js';
import type { SiteLocation } from '../disk/read-unchanged.js';
import { defineInput, type InputValues, type Task } from './step.js';

/** A file that changed this recently could change again within the same tick of the disk's clock. */
const RECENT_CHANGE_MS = 2000;

export const SITE_ROOT = defineInput<string>({ name: 'root' });

/** Steps read the site's files through this, and depend on a file by reading its `FILE_HASH`. */
export const FILE_SYSTEM = defineInput<FileSystem>({ name: 'file system' });

/** The site's root for an input, which has no task to read it through. */
export function rootOf(inputs: InputValues): string {
  return inputs.getInput(SITE_ROOT)?.value ?? '.';
}

export function siteLocation(task: Task): SiteLocation {
  return { root: task.read(SITE_ROOT), fileSystem: task.read(FILE_SYSTEM) };
}

/** The hash of a file, by its path from the root. */
export const FILE_HASH = defineInput<string>({
  name: 'file',
  read(file, inputs, previous) {
    const path = `${rootOf(inputs)}/${file}`;
    const fileSystem = inputs.getInput(FILE_SYSTEM)?.value;
    if (fileSystem && !fileSystem.isOnDisk(path)) {
      const hash = hashOf(fileSystem.readFile(path));
      return { value: hash, hash };
    }
    // A file with the same stamp is not read again. That is safe because no tool can set a file's change time.
    const { size, ctimeMs, mtimeMs, ino } = statSync(path);
    const stamp = `${size} ${ctimeMs} ${mtimeMs} ${ino}`;
    if (stamp === previous.stamp) return { value: previous.hash, hash: previous.hash, stamp };
    const hash = hashFile(path);
    const isSettled = Date.now() - ctimeMs > RECENT_CHANGE_MS;
    return { value: hash, hash, stamp: isSettled ? stamp : undefined };
  },
});

/** Gives an empty string for a file that can't be read. */
export function hashIfReadable(task: Task, file: string): string {
  try {
    return task.read(FILE_HASH, file);
  } catch {
    return '';
  }
}

/** Makes a step depend on files that it read without its task. If one has changed since, the result is not cached. */
export function recordFilesRead(task: Task, hashes: Record<string, string>): void {
  for (const [file, hash] of Object.entries(hashes)) {
    if (hashIfReadable(task, file) !== hash) task.isVolatile = true;
  }
}
