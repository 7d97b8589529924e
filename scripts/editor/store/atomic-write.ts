import { randomBytes } from 'node:crypto';
import {
  chmodSync,
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { hasProcessEnded } from '../../disk/processes.js';

/** The name of a temporary file, with its writer's process id. The leading dot keeps it out of builds. */
const TEMP_NAME = /^\.postfold-(\d+)-[\da-f]+\.tmp$/;

/** Flushes a folder's entries to the disk, so that a rename survives a power failure. */
export function syncFolder(folder: string): void {
  // Windows can't open a folder.
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } catch {
    // Some file systems can't flush a folder. The file is in place all the same.
  } finally {
    closeSync(handle);
  }
}

/** A file's new content, written completely to a temporary file beside it. `commit` renames it into place. */
export class StagedFile {
  private readonly tempPath: string;

  constructor(
    private readonly path: string,
    content: string | Uint8Array,
  ) {
    const folder = dirname(path);
    mkdirSync(folder, { recursive: true });
    // Removes the temporary files that crashed processes have left behind.
    for (const name of readdirSync(folder)) {
      const pid = TEMP_NAME.exec(name)?.[1];
      if (pid && hasProcessEnded(Number(pid))) rmSync(join(folder, name), { force: true });
    }
    this.tempPath = join(folder, `.postfold-${process.pid}-${randomBytes(6).toString('hex')}.tmp`);
    try {
      writeFileSync(this.tempPath, content, { flag: 'wx', flush: true });
    } catch (cause) {
      this.discard();
      throw cause;
    }
  }

  commit(): void {
    const mode = statSync(this.path, { throwIfNoEntry: false })?.mode;
    if (mode !== undefined) chmodSync(this.tempPath, mode);
    renameSync(this.tempPath, this.path);
    syncFolder(dirname(this.path));
  }

  /** Removes the temporary file. After `commit` it does nothing. */
  discard(): void {
    rmSync(this.tempPath, { force: true });
  }
}

/** Even if the process dies or the disk fills up, the file has either all of its old content or all of the new. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const stagedFile = new StagedFile(path, content);
  try {
    stagedFile.commit();
  } finally {
    stagedFile.discard();
  }
}
