import type { Entry } from '../../src/model/entry.js';
import type { SiteSettings } from '../../src/model/settings.js';
import { hashOf } from '../disk/hash.js';
import type { Task } from '../engine/step.js';
import { ENTRIES, ENTRY_HASHES, hashOfEntry } from './entries/entries.js';
import { BODIES, type Body } from './links/bodies.js';
import { type Plan, PLAN } from './plan.js';

/** One state of the site, which outputs are made of. A later edit changes nothing in it. */
export interface Site extends Plan {
  readonly settings: SiteSettings;
  readonly bodies: ReadonlyMap<string, Body>;
  /** Without its HTML. */
  entry(url: string): Entry | undefined;
  /** Changes with that, and is had without making it. */
  entryKey(url: string): string;
  /** Changes with any post's summary and with any list. */
  summariesKey(): string;
}

/** @param needsAll every entry's key will be asked for. */
export async function readSite(task: Task, needsAll: boolean): Promise<Site> {
  const plan = await task.get(PLAN);
  const bodies = await task.get(BODIES);
  const entries = await task.get(ENTRIES);
  const hashes = needsAll ? await task.get(ENTRY_HASHES) : {};
  const hashAt = (url: string): string => hashes[url] ?? hashOfEntry(entries.at(url));
  let summariesKey: string | undefined;
  return {
    ...plan,
    bodies,
    settings: entries.settings,
    media: [...plan.media, ...entries.media],
    entry(url) {
      const entry = entries.at(url);
      if (entry?.kind !== 'post') return entry;
      return { ...entry, ...bodies.get(url)?.outline() };
    },
    entryKey: (url) => hashAt(url) + (bodies.get(url)?.linked.outlineKey ?? ''),
    summariesKey: () => (summariesKey ??= hashOf(plan.urls.map(hashAt).join())),
  };
}
