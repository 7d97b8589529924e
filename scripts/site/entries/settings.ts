import { FORMAT_VERSION } from '../../../src/model/entry.js';
import type { LocaleSettings, SiteSettings } from '../../../src/model/settings.js';
import type { Config } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import { siteEntries } from '../../config/schema/site.js';
import { guestSettings } from '../guest.js';
import { makeMenus } from './menus.js';
import type { PlanWithPictures } from './page-links.js';
import { searchShardCount } from './search-shards.js';

function localeSettings(locale: Locale, plan: PlanWithPictures): LocaleSettings {
  const { language, label, direction, home, strings, site } = locale;
  const searchablePosts = plan.posts.filter((post) => post.locale === locale && !post.fields.hidden);
  return {
    language,
    label,
    direction,
    home,
    strings,
    title: site.title,
    description: site.description,
    logo: plan.logos.get(locale),
    ...makeMenus(locale, plan),
    footer: site.footer,
    searchParts: searchShardCount(searchablePosts.length),
    custom: Object.fromEntries(Object.entries(site).filter(([key]) => !Object.hasOwn(siteEntries, key))),
  };
}

type GiscusConfig = NonNullable<Config['comments']>['giscus'];

function giscusAttributes({ strict, reactions, ...texts }: GiscusConfig): Record<string, string> {
  return { ...texts, strict: strict ? '1' : '0', reactionsEnabled: reactions ? '1' : '0' };
}

export function siteSettings(plan: PlanWithPictures): SiteSettings {
  const { locales, basePath, search, trailingSlash, comments, host } = plan.config;
  const [main, ...others] = locales;
  return {
    formatVersion: FORMAT_VERSION,
    basePath,
    search,
    ...(trailingSlash && { trailingSlash }),
    ...(comments && { comments: { giscus: giscusAttributes(comments.giscus) } }),
    ...(host && { guest: guestSettings(plan.config) }),
    ...localeSettings(main, plan),
    otherLanguages: others.map((locale) => localeSettings(locale, plan)),
  };
}
