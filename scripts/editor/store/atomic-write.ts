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

/** A dot keeps it out of a build. */
const STAGED_NAME = /^\.postfold-(\d+)-[\da-f]+\.tmp$/;

export function syncFolder(folder: string): void {
  // Windows can't open a folder.
  if (process.platform === 'win32') return;
  const handle = openSync(folder, 'r');
  try {
    fsyncSync(handle);
  } catch {
    // Nor can every file system flush one. The file is in place all the same.
  } finally {
    closeSync(handle);
  }
}

/** A file's next content, whole on the disk beside it and not yet in its place. */
export class StagedFile {
  private readonly staged: string;

  constructor(
    private readonly path: string,
    content: string | Uint8Array,
  ) {
    const folder = dirname(path);
    mkdirSync(folder, { recursive: true });
    for (const name of readdirSync(folder)) {
      const pid = STAGED_NAME.exec(name)?.[1];
      if (pid && hasProcessEnded(Number(pid))) rmSync(join(folder, name), { force: true });
    }
    this.staged = join(folder, `.postfold-${process.pid}-${randomBytes(6).toString('hex')}.tmp`);
    try {
      writeFileSync(this.staged, content, { flag: 'wx', flush: true });
    } catch (cause) {
      this.discard();
      throw cause;
    }
  }

  commit(): void {
    const mode = statSync(this.path, { throwIfNoEntry: false })?.mode;
    if (mode !== undefined) chmodSync(this.staged, mode);
    renameSync(this.staged, this.path);
    syncFolder(dirname(this.path));
  }

  /** Does nothing once it is in place. */
  discard(): void {
    rmSync(this.staged, { force: true });
  }
}

/** Whenever the process dies or the disk fills, the file is its old self or its new one. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  const staged = new StagedFile(path, content);
  try {
    staged.commit();
  } finally {
    staged.discard();
  }
}
