import type { Head, HeadTag, Picture } from '../../../src/model/entry.js';
import { looksLikeFile } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import { fileAddress, fullAddress, pageAddress } from '../addresses.js';
import { type Feed, feedUrls } from '../lists/feed-plan.js';
import type { EventDetails } from '../posts/event.js';
import { toScriptJson } from '../script-json.js';

export interface HeadData {
  url: string;
  title: string;
  description?: string;
  language: string;
  locale: Locale;
  picture?: Picture;
  canonical?: string;
  noindex?: boolean;
  /** The URLs of real translations by language, without fallbacks. This page is among them. */
  translations?: Record<string, string>;
  feeds: Feed[];
  article?: {
    published?: string;
    modified?: string;
    tags: string[];
    authors: { name: string; website?: string }[];
  };
  event?: EventDetails;
}

/** @returns no tag if there is no content. */
function meta(name: string, content: string | number | undefined): HeadTag[] {
  if (!content) return [];
  const nameAttribute = /^(?:og|article):/.test(name) ? 'property' : 'name';
  return [{ tag: 'meta', attributes: { [nameAttribute]: name, content: String(content) } }];
}

function link(attributes: Record<string, string>): HeadTag {
  return { tag: 'link', attributes };
}

function eventData({ start, end, place }: EventDetails): object {
  return {
    startDate: start,
    endDate: end,
    // Search engines want an address, and the place is all that is known of it.
    location: place && { '@type': 'Place', name: place, address: place },
  };
}

function articleData({ published, modified, tags, authors }: NonNullable<HeadData['article']>): object {
  const people = authors.map(({ name, website }) => ({ '@type': 'Person', name, url: website }));
  return {
    datePublished: published,
    dateModified: modified,
    keywords: tags.length > 0 ? tags : undefined,
    author: people.length > 0 ? people : undefined,
  };
}

function schemaType({ event, article, url, locale }: HeadData): string {
  if (event) return 'Event';
  if (article) return 'BlogPosting';
  return url === locale.home ? 'WebSite' : 'WebPage';
}

function structuredData(page: HeadData, address: string, image: string | undefined): HeadTag {
  const { event, article, title, description, language } = page;
  const type = schemaType(page);
  const data = {
    '@context': 'https://schema.org',
    '@type': type,
    [type === 'BlogPosting' ? 'headline' : 'name']: title,
    description,
    url: address,
    inLanguage: language,
    image,
    ...(event ? eventData(event) : article && articleData(article)),
  };
  return { tag: 'script', attributes: { type: 'application/ld+json' }, text: toScriptJson(data) };
}

function canonicalAddress({ url, canonical }: HeadData, config: Config): string {
  if (!canonical?.startsWith('/')) return canonical ?? pageAddress(url, config);
  return looksLikeFile(canonical) ? fileAddress(canonical, config) : pageAddress(canonical, config);
}

function translationLinks({ translations = {} }: HeadData, config: Config): HeadTag[] {
  if (Object.keys(translations).length <= 1) return [];
  const alternates = { ...translations, 'x-default': translations[config.site.language] };
  return Object.entries(alternates).flatMap(([hreflang, url]) =>
    url ? [link({ rel: 'alternate', hreflang, href: pageAddress(url, config) })] : [],
  );
}

function feedLinks(feed: Feed, config: Config): HeadTag[] {
  return Object.entries(feedUrls(feed)).map(([format, url]) =>
    link({
      rel: 'alternate',
      type: `application/${format}+xml`,
      title: feed.title,
      href: fileAddress(url, config),
    }),
  );
}

export function makeHead(page: HeadData, config: Config): Head {
  const { title, locale, picture, article } = page;
  const siteTitle = locale.site.title;
  const description = [page.description, locale.site.description].find(Boolean) ?? title;
  const address = canonicalAddress(page, config);
  // On a site without `site.url` the address is only a path, which these tags don't allow.
  const isFullAddress = !address.startsWith('/');
  const image = picture && fullAddress(picture.src, config.origin);
  return {
    title: title === siteTitle ? title : `${title} · ${siteTitle}`,
    tags: [
      ...meta('description', description),
      ...meta('robots', page.noindex ? 'noindex' : undefined),
      ...(isFullAddress ? [link({ rel: 'canonical', href: address })] : []),
      ...translationLinks(page, config),
      ...page.feeds.flatMap((feed) => feedLinks(feed, config)),
      ...meta('og:type', article ? 'article' : 'website'),
      ...meta('og:title', title),
      ...meta('og:description', description),
      ...meta('og:url', isFullAddress ? address : undefined),
      ...meta('og:site_name', siteTitle),
      ...meta('og:locale', page.language.replace('-', '_')),
      ...meta('og:image', image),
      ...meta('og:image:width', picture?.width),
      ...meta('og:image:height', picture?.height),
      ...meta('og:image:alt', picture?.alt),
      ...meta('article:published_time', article?.published),
      ...meta('article:modified_time', article?.modified),
      ...meta('twitter:card', image ? 'summary_large_image' : 'summary'),
      structuredData({ ...page, description }, address, image),
    ],
  };
}
