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
import { contextOf } from '../context.js';
import { LINKS } from '../links/bodies.js';
import { pageUrls } from '../lists/lists.js';
import { type Plan, PLAN } from '../plan.js';
import { MediaFinder } from '../posts/media-finder.js';
import { listEntries } from './list-entries.js';
import type { PlanWithPictures } from './page-links.js';
import { authorsOf, postEntryFactory } from './post-entries.js';
import { siteSettings } from './settings.js';

/** A build asks for each a few times. Past this many, the memory counts for more than making them again. */
const MOST_KEPT = 2000;

export interface Entries {
  settings: SiteSettings;
  /** What the config refers to. */
  media: MediaFile[];
  /** It is made when it is first asked for. A post's has nothing of its body. */
  at(url: string): Entry | undefined;
}

async function withConfiguredPictures(plan: Plan, finder: MediaFinder): Promise<PlanWithPictures> {
  const { config } = plan;
  const pictureAt = (url: string, key: string[], preset: string): Promise<Picture> =>
    finder.publishPicture(
      url,
      '',
      { ...placeOfKey(config.source, key), folders: ['', config.publicDir] },
      finder.media.presets[preset],
    );
  const previews = new Map<Locale, Picture>();
  const logos = new Map<Locale, Picture>();
  const avatars = new Map<string, Picture>();
  for (const locale of config.locales) {
    const { image, logo } = locale.site;
    if (image) previews.set(locale, await pictureAt(image, ['site', 'image'], 'social'));
    if (logo) logos.set(locale, await pictureAt(logo, ['site', 'logo'], 'logo'));
  }
  for (const key of new Set([
    ...config.locales.flatMap(({ site }) => site.author ?? []),
    ...plan.posts.flatMap(authorsOf),
  ])) {
    const avatar = findAuthor(config, key)?.avatar;
    if (avatar) avatars.set(key, await pictureAt(avatar, ['authors', key, 'avatar'], 'avatar'));
  }
  return { ...plan, socialPictures: previews, logos, avatars };
}

export const ENTRIES = defineStep<Entries>({
  name: 'entries',
  async run(task) {
    const links = await task.get(LINKS);
    const finder = await MediaFinder.open(contextOf(task));
    const plan = await withConfiguredPictures(await task.get(PLAN), finder);
    const lists = indexBy(plan.lists.values(), pageUrls);
    const made = new Map<string, Entry | undefined>();
    let entryOfPost: ReturnType<typeof postEntryFactory> | undefined;
    const at = (url: string): Entry | undefined => {
      if (made.has(url)) return made.get(url);
      const [list] = lists.get(url) ?? [];
      for (const entry of list ? listEntries(list, plan) : []) made.set(entry.url, entry);
      const entry = list ? made.get(url) : (entryOfPost ??= postEntryFactory(plan, links))(url);
      if (made.size < MOST_KEPT) made.set(url, entry);
      return entry;
    };
    return { settings: siteSettings(plan), media: finder.media.published, at };
  },
});

export const hashOfEntry = (entry: Entry | undefined): string => hashOf(JSON.stringify([entry]));

/** By URL. With these on disk, a build after an edit to a body makes that post's entry alone. */
export const ENTRY_HASHES = defineStep<Record<string, string>>({
  name: 'entry hashes',
  codec: jsonCodec(),
  async run(task) {
    const { urls } = await task.get(PLAN);
    const entries = await task.get(ENTRIES);
    return Object.fromEntries(urls.map((url) => [url, hashOfEntry(entries.at(url))]));
  },
});
