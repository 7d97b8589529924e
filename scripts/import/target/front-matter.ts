import { decodePath } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import { dateInPath } from '../../front-matter/dates.js';
import type { Fields } from '../../front-matter/fields.js';
import { fullAddress, pageAddress } from '../../site/addresses.js';
import type { ForeignPage, ForeignSite, Values } from '../foreign-site.js';
import { pickText } from '../source/data.js';
import { toIsoDate } from '../source/dates.js';
import { findCoverPicture, findDate } from '../source/front-keys.js';
import type { Relink } from '../text/links.js';
import { toPlainText } from '../text/prose.js';
import { type Destination, findCollection } from './destination.js';
import { type OldFrontMatter, readOldFrontMatter, splitCustomKeys } from './old-front-matter.js';
import type { PlacedPage } from './placement.js';
import { toLanguageTag, withoutEmpty } from './settings.js';

/** A page's new front matter. */
export interface PageFront {
  values: Values;
  /** These keys are kept only as comments. */
  privateValues: Values;
  /** Why the page is not published. */
  withheld?: string;
  /** True if the page is unpublished because of a fault, though the old site may have shown it. */
  isFailure: boolean;
}

const TAG_OR_LINK = /<\/?[a-z][^<>]*>|\]\(/;
/** Matches an alias that has a hidden segment, a backslash or a template's tag. */
const UNUSABLE_ALIAS = /(?:^|\/)\.(?!\.?\/)|\\|\{[{%]/;

function dateValues(page: ForeignPage, { fields, values }: OldFrontMatter, timeZone?: string): Values {
  const toIso = (text: string | undefined): string | undefined => toIsoDate(text, timeZone);
  const date = toIso(fields.date?.value) ?? findDate(values, timeZone) ?? dateInPath(page.file);
  const publishDate = fields.notBefore
    .flatMap(({ value }) => toIso(value) ?? [])
    .find((moment) => moment !== date && Date.parse(moment) > Date.now());
  const expiry = fields.notAfter[0]?.value;
  const lastModified = toIso(
    fields.lastModified?.value ?? pickText(values, 'modDatetime', 'dateModified', 'modifiedDate'),
  );
  return {
    date,
    publishDate,
    expiryDate: toIso(expiry) ?? expiry,
    lastModified: lastModified === date ? undefined : lastModified,
  };
}

/** Says why the old site did not show the page. */
function whyPrivate(page: ForeignPage, fields: Fields): string | undefined {
  if (page.withheld !== undefined) return page.withheld;
  if (fields.protectedBy) return `"${fields.protectedBy.key}" kept it from the public`;
  return fields.draft ? 'it was a draft' : undefined;
}

/** A date that can't be read may lie in the future, unless its year has passed. */
function mayBeScheduled(date: string | undefined, timeZone?: string): boolean {
  if (toIsoDate(date, timeZone)) return false;
  const year = Number(/\b\d{4}\b/.exec(date ?? '')?.[0]);
  return year >= new Date().getFullYear();
}

function findFailure(
  page: ForeignPage,
  { fields, error }: OldFrontMatter,
  timeZone?: string,
): string | undefined {
  if (page.fault !== undefined) return page.fault;
  if (error !== undefined) return error.replace(/\.$/, '');
  return mayBeScheduled(fields.date?.value, timeZone) ? "its date can't be read" : undefined;
}

function plainDescription({ description }: Fields): string | undefined {
  return description && TAG_OR_LINK.test(description) ? toPlainText(description) : description;
}

function toPermalink({ page, url }: PlacedPage): string {
  const slash = page.url.endsWith('/') && url !== '/' ? '/' : '';
  return url.replaceAll('%', '%25') + slash;
}

function convertAliases({ aliases }: Fields, { toNewUrl }: Destination): string[] {
  return aliases
    .map(({ value }) => (value.startsWith('/') ? toNewUrl(decodePath(value)) : value))
    .filter((alias) => !UNUSABLE_ALIAS.test(alias));
}

/** Gives the id that a post had in the old feeds, if the new feeds would give it another. */
function oldFeedId({ page, url }: PlacedPage, site: ForeignSite, config: Config): string | undefined {
  if (!findCollection(page.collection, config).listed) return undefined;
  const idOrPath = page.feedId ?? encodeURI(page.url).replace(/%25(?=[\dA-F]{2})/g, '%');
  const address = (site.address ?? '').replace(/\/$/, '');
  const id = idOrPath.startsWith('/') ? address + idOrPath : idOrPath;
  return fullAddress(id, config.origin) === pageAddress(url, config) ? undefined : id;
}

/** Gives a page's language, unless it is the new site's main language. */
function otherLanguage(page: ForeignPage, site: ForeignSite, config: Config): string | undefined {
  const language = toLanguageTag(page.language ?? pickText(page.front, 'lang', 'language') ?? site.language);
  return language?.toLowerCase() === config.site.language.toLowerCase() ? undefined : language;
}

/** Keeps the old site's Markdown settings for a page whose text the new site's settings would change. */
function markdownOverrides(body: string, site: ForeignSite, config: Config): Values {
  const override = (key: 'breaks' | 'highlights'): boolean | undefined => {
    const wasOn = site.markdown?.[key] ?? false;
    return wasOn === config.markdown[key] ? undefined : !config.markdown[key];
  };
  return {
    breaks: /\S\n\S/.test(body) ? override('breaks') : undefined,
    highlights: body.includes('==') ? override('highlights') : undefined,
  };
}

export function createFrontMatter(
  placed: PlacedPage,
  site: ForeignSite,
  destination: Destination,
  relink: Relink,
): PageFront {
  const { page } = placed;
  const { config } = destination;
  const old = readOldFrontMatter(page, config);
  const { fields } = old;

  const privateReason = whyPrivate(page, fields);
  const failure = privateReason ? undefined : findFailure(page, old, site.timeZone);
  const withheld = privateReason ?? failure;
  const cover = fields.image?.value ?? findCoverPicture(fields.customKeys);
  const { authors, ...otherTerms } = fields.terms;

  // The keys are written to the file in this order.
  const standardValues = withoutEmpty({
    title: pickText(old.values, 'title')?.replace(/\s+/g, ' '),
    ...dateValues(page, old, site.timeZone),
    description: plainDescription(fields),
    authors,
    ...otherTerms,
    image: cover && relink(cover, true),
    imageAlt: fields.image?.alt,
    canonical: fields.canonical,
    permalink: toPermalink(placed),
    aliases: convertAliases(fields, destination),
    feedId: oldFeedId(placed, site, config),
    translationKey: page.translationKey,
    language: otherLanguage(page, site, config),
    draft: withheld ? true : undefined,
    published: config.requirePublished && !withheld ? true : undefined,
    hidden: fields.hidden || undefined,
    sticky: fields.sticky || undefined,
    replacesList: placed.replacesList || undefined,
    ...markdownOverrides(placed.body, site, config),
  });
  const { publicValues, privateValues } = splitCustomKeys(old, site);
  return {
    values: { ...standardValues, ...publicValues },
    privateValues,
    withheld,
    isFailure: failure !== undefined,
  };
}
