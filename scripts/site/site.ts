import type { Entry } from '../../src/model/entry.js';
import type { SiteSettings } from '../../src/model/settings.js';
import { hashOf } from '../disk/hash.js';
import type { Task } from '../engine/step.js';
import { ENTRIES, ENTRY_HASHES, hashEntry } from './entries/entries.js';
import { BODIES, type Body } from './links/bodies.js';
import { type Plan, PLAN } from './plan.js';

/** A snapshot of the site, from which the outputs are made. A later edit changes nothing in it. */
export interface Site extends Plan {
  readonly settings: SiteSettings;
  readonly bodies: ReadonlyMap<string, Body>;
  /** The entry at a URL, without its HTML. */
  entry(url: string): Entry | undefined;
  /** Changes whenever `entry(url)` does, and can be cheaper than making the entry. */
  entryKey(url: string): string;
  /** Changes with any post's summary and with any list. */
  summariesKey(): string;
}

/** @param needsAllKeys is false under `dev`, which asks for few entries, so that their cached hashes are not loaded. */
export async function readSite(task: Task, needsAllKeys: boolean): Promise<Site> {
  const plan = await task.get(PLAN);
  const bodies = await task.get(BODIES);
  const entries = await task.get(ENTRIES);
  const hashes = needsAllKeys ? await task.get(ENTRY_HASHES) : {};
  const hashAt = (url: string): string => hashes[url] ?? hashEntry(entries.at(url));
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
    summariesKey() {
      summariesKey ??= hashOf(plan.urls.map(hashAt).join());
      return summariesKey;
    },
  };
}
