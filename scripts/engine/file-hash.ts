import { statSync } from 'node:fs';
import type { Engine } from './engine.js';
import { hashFile, hashOf } from '../disk/hash.js';
import { defineInput } from './step.js';
import type { Task } from './task.js';

/** A file that changed this recently could change again within the same tick of the disk's clock. */
const RECENT_CHANGE_MS = 2000;

export const SITE_ROOT = defineInput<string>({ name: 'root' });

/** Text that is being typed in the editor, by its file. It stands in for what is on disk. */
export type Unsaved = ReadonlyMap<string, Uint8Array>;
export const UNSAVED = defineInput<Unsaved>({ name: 'unsaved' });

/** For an input, which has no task to read it through. */
export const rootOf = (engine: Engine): string => engine.getInput(SITE_ROOT)?.value ?? '.';

/** The hash of a file, by its path from the root. An untouched file is not read: no tool can set its change time. */
export const FILE_HASH = defineInput<string>({
  name: 'file',
  read(file, engine, last) {
    const typed = engine.getInput(UNSAVED)?.value.get(file);
    if (typed) {
      const hash = hashOf(typed);
      return { value: hash, hash };
    }
    const path = `${rootOf(engine)}/${file}`;
    const { size, ctimeMs, mtimeMs, ino } = statSync(path);
    const stamp = `${size} ${ctimeMs} ${mtimeMs} ${ino}`;
    if (stamp === last.stamp) return { value: last.hash, hash: last.hash, stamp };
    const hash = hashFile(path);
    return { value: hash, hash, stamp: Date.now() - ctimeMs > RECENT_CHANGE_MS ? stamp : undefined };
  },
});

/** Empty for a file that can't be read. */
export function hashIfReadable(task: Task, file: string): string {
  try {
    return task.read(FILE_HASH, file);
  } catch {
    return '';
  }
}

/** Notes files that were read without the task. If one has been saved again since, the result is not kept. */
export function recordFilesRead(task: Task, hashes: Record<string, string>): void {
  for (const [file, hash] of Object.entries(hashes))
    if (hashIfReadable(task, file) !== hash) task.isVolatile = true;
}
