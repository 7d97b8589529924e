import { join } from 'node:path';
import { DISK, type FileSystem } from '../disk/file-system.js';
import { Engine } from '../engine/engine.js';
import { Threads } from '../engine/threads.js';
import type { Settings } from './options.js';

/** The state that lasts for one command: a single build, or all the builds of a dev server. */
export interface Session extends Settings {
  engine: Engine;
  threads: Threads;
  /** The file system may be replaced between two revisions. */
  fileSystem: FileSystem;
}

export function openSession(settings: Settings): Session {
  return {
    ...settings,
    engine: new Engine(join(settings.cache, 'steps')),
    threads: new Threads(),
    fileSystem: DISK,
  };
}

export async function closeSession({ engine, threads }: Session): Promise<void> {
  await threads.close();
  engine.close();
}

export async function withSession<T>(settings: Settings, work: (session: Session) => Promise<T>): Promise<T> {
  const session = openSession(settings);
  try {
    return await work(session);
  } finally {
    await closeSession(session);
  }
}
