import type { Entry, Picture } from '../../../src/model/entry.js';
import type { SiteSettings } from '../../../src/model/settings.js';
import { findAuthor } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import { placeOfKey } from '../../config/validate.js';
import { jsonCodec } from '../../engine/codecs.js';
import { hashOf } from '../../disk/hash.js';
import { defineStep } from '../../engine/step.js';
import type { MediaFile } from '../../images/media-library.js';
import { indexBy } from '../../index-by.js';
import { createSiteContext } from '../context.js';
import { LINKS } from '../links/bodies.js';
import { pageUrls } from '../lists/list.js';
import { type Plan, PLAN } from '../plan.js';
import { MediaFinder } from '../posts/media-finder.js';
import { listEntries } from './list-entries.js';
import type { PlanWithPictures } from './page-links.js';
import { authorKeys, postEntryFactory } from './post-entries.js';
import { siteSettings } from './settings.js';

/** A build asks for each entry a few times. Past this many, saving memory matters more than making them again. */
const MAX_CACHED_ENTRIES = 2000;

export interface Entries {
  settings: SiteSettings;
  /** The files that the config refers to. */
  media: MediaFile[];
  /** An entry is made when it is first asked for. A post's entry has nothing from its body. */
  at(url: string): Entry | undefined;
}

async function withConfiguredPictures(plan: Plan, finder: MediaFinder): Promise<PlanWithPictures> {
  const { config } = plan;
  const publish = (url: string, key: string[], preset: string): Promise<Picture> =>
    finder.publishPicture(
      url,
      '',
      { ...placeOfKey(config.source, key), folders: ['', config.publicDir] },
      finder.media.presets[preset],
    );
  const socialPictures = new Map<Locale, Picture>();
  const logos = new Map<Locale, Picture>();
  const avatars = new Map<string, Picture>();
  for (const locale of config.locales) {
    const { image, logo } = locale.site;
    if (image) socialPictures.set(locale, await publish(image, ['site', 'image'], 'social'));
    if (logo) logos.set(locale, await publish(logo, ['site', 'logo'], 'logo'));
  }
  const usedAuthors = new Set([
    ...config.locales.flatMap(({ site }) => site.author ?? []),
    ...plan.posts.flatMap(authorKeys),
  ]);
  for (const key of usedAuthors) {
    const avatar = findAuthor(config, key)?.avatar;
    if (avatar) avatars.set(key, await publish(avatar, ['authors', key, 'avatar'], 'avatar'));
  }
  return { ...plan, socialPictures, logos, avatars };
}

function createEntryLookup(plan: PlanWithPictures, links: [from: string, to: string[]][]): Entries['at'] {
  const listsByPageUrl = indexBy(plan.lists.values(), pageUrls);
  const cache = new Map<string, Entry | undefined>();
  let makePostEntry: ReturnType<typeof postEntryFactory> | undefined;
  return (url) => {
    if (cache.has(url)) return cache.get(url);
    const list = listsByPageUrl.get(url)?.[0];
    if (list) {
      // All pages of a list are made at once, so they are always kept.
      for (const entry of listEntries(list, plan)) cache.set(entry.url, entry);
      return cache.get(url);
    }
    makePostEntry ??= postEntryFactory(plan, links);
    const entry = makePostEntry(url);
    if (cache.size < MAX_CACHED_ENTRIES) cache.set(url, entry);
    return entry;
  };
}

export const ENTRIES = defineStep<Entries>({
  name: 'entries',
  async run(task) {
    const links = await task.get(LINKS);
    const finder = await MediaFinder.open(createSiteContext(task));
    const plan = await withConfiguredPictures(await task.get(PLAN), finder);
    return {
      settings: siteSettings(plan),
      media: finder.media.published,
      at: createEntryLookup(plan, links),
    };
  },
});

export function hashEntry(entry: Entry | undefined): string {
  // The array makes `undefined` valid JSON.
  return hashOf(JSON.stringify([entry]));
}

/** The hash of each entry, by URL. With these cached, a build after an edit to a body makes only that post's entry. */
export const ENTRY_HASHES = defineStep<Record<string, string>>({
  name: 'entry hashes',
  codec: jsonCodec(),
  async run(task) {
    const { urls } = await task.get(PLAN);
    const entries = await task.get(ENTRIES);
    return Object.fromEntries(urls.map((url) => [url, hashEntry(entries.at(url))]));
  },
});
