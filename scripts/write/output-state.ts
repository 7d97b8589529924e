import { on } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { POSTFOLD_ROOT } from '../disk/installation.js';
import { statsOf } from '../disk/stats.js';
import { listOutput, type Manifest, MANIFEST_FILE, readManifest } from '../disk/manifest.js';

/** A manifest of this size lists enough files that checking them is worth a thread. */
const MIN_MANIFEST_BYTES_FOR_THREAD = 150_000;

/** The result of comparing the files that a manifest lists with the disk. */
export interface DamageReport {
  /** Identifies the manifest that the files were compared with. */
  stamp: string;
  /** The manifest's files that are missing, have another size, or were modified after it was written. */
  damaged: string[];
}

/** How an output folder differs from its manifest. */
export interface OutputState extends DamageReport {
  /** The files that the manifest does not list. */
  foreign: string[];
}

export function manifestStamp(out: string): string {
  const { mtimeMs, ino } = statsOf(`${out}/${MANIFEST_FILE}`);
  return `${mtimeMs} ${ino}`;
}

export function findDamagedFiles(out: string, manifest: Manifest | undefined): DamageReport {
  const stamp = manifestStamp(out);
  // The stamp starts with the manifest's time. After an unfinished build, every file counts as modified.
  const writtenAt = manifest?.complete ? parseFloat(stamp) : -1;
  const damaged = Object.entries(manifest?.files ?? {}).filter(([path, listed]) => {
    const { size, mtimeMs } = statsOf(`${out}/${path}`);
    return size !== listed.size || mtimeMs > writtenAt;
  });
  return { stamp, damaged: damaged.map(([path]) => path) };
}

export function findForeignFiles(out: string, manifest: Manifest | undefined): string[] {
  return listOutput(out).filter((path) => !Object.hasOwn(manifest?.files ?? {}, path));
}

/** Returns undefined if the worker fails. */
async function nextMessage<Message>(messages: AsyncIterator<unknown>): Promise<Message | undefined> {
  try {
    const event = await messages.next();
    return (event.value as [Message] | undefined)?.[0];
  } catch {
    return undefined;
  }
}

/** Checks a large output folder on a worker thread, while the main thread builds. */
export class OutputInspection {
  private readonly damage: Promise<DamageReport | undefined> = Promise.resolve(undefined);
  /** Undefined if the output is small, or if the thread could not read it. */
  readonly state: Promise<OutputState | undefined> = Promise.resolve(undefined);

  constructor(private readonly out: string) {
    if (statsOf(`${out}/${MANIFEST_FILE}`).size < MIN_MANIFEST_BYTES_FOR_THREAD) return;
    const script = join(POSTFOLD_ROOT, 'lib/node/output-state.js');
    const messages = on(new Worker(script, { workerData: out, execArgv: [] }), 'message');
    this.damage = nextMessage<DamageReport>(messages);
    this.state = nextMessage<OutputState>(messages);
  }

  /**
   * True if the folder holds what its manifest says.
   * @param fileCount is given for a whole site, whose folder must hold no other files.
   */
  async isUntouched(fileCount: number | undefined): Promise<boolean> {
    // The main thread has nothing else to do, so it counts the files while the worker checks them.
    if (fileCount !== undefined && listOutput(this.out).length !== fileCount) return false;
    const report = (await this.damage) ?? findDamagedFiles(this.out, readManifest(this.out));
    return report.damaged.length === 0;
  }
}
