import { Cache } from '../files/cache.js';
import type { Read } from './read-sources.js';
import type { Settings } from './options.js';
import { Workers } from './workers.js';

/** What lasts for one command: a single build, or all the builds of a dev server. */
export interface Session extends Settings {
  store: Cache;
  workers: Workers;
  /** By file. */
  reads: Map<string, Read>;
}

export function openSession(settings: Settings): Session {
  return { ...settings, store: new Cache(settings.cache), workers: new Workers(), reads: new Map() };
}

export async function withSession<T>(settings: Settings, work: (session: Session) => Promise<T>): Promise<T> {
  const session = openSession(settings);
  try {
    return await work(session);
  } finally {
    await session.workers.close();
  }
}
