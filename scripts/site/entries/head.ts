import type { Head, HeadTag, Picture } from '../../../src/model/entry.js';
import { looksLikeFile } from '../../../src/model/url.js';
import type { Config } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import { fileAddress, fullAddress, pageAddress } from '../addresses.js';
import { type Feed, feedUrls } from '../lists/feed-plan.js';
import type { EventDetails } from '../posts/event.js';

export interface HeadData {
  url: string;
  title: string;
  description?: string;
  language: string;
  locale: Locale;
  picture?: Picture;
  canonical?: string;
  noindex?: boolean;
  /** True translations, by language; this page is among them. */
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

const meta = (name: string, content: string | number | undefined): HeadTag[] =>
  content
    ? [
        {
          tag: 'meta',
          attributes: {
            [/^(?:og|article):/.test(name) ? 'property' : 'name']: name,
            content: String(content),
          },
        },
      ]
    : [];
const link = (attributes: Record<string, string>): HeadTag => ({ tag: 'link', attributes });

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

function schemaTypeOf({ event, article, url, locale }: HeadData): string {
  if (event) return 'Event';
  if (article) return 'BlogPosting';
  return url === locale.home ? 'WebSite' : 'WebPage';
}

function structuredData(facts: HeadData, address: string, image: string | undefined): HeadTag {
  const { event, article, title, description, language } = facts;
  const type = schemaTypeOf(facts);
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
  // Escaped so that no text can end the script element.
  return {
    tag: 'script',
    attributes: { type: 'application/ld+json' },
    text: JSON.stringify(data).replaceAll('<', '\\u003c'),
  };
}

export function headOf(facts: HeadData, config: Config): Head {
  const { url, title, locale, picture, article, canonical, translations = {} } = facts;
  const siteTitle = locale.site.title;
  const description = [facts.description, locale.site.description].find(Boolean) ?? title;
  const address = canonical?.startsWith('/')
    ? (looksLikeFile(canonical) ? fileAddress : pageAddress)(canonical, config)
    : (canonical ?? pageAddress(url, config));
  const hasAddress = !address.startsWith('/');
  const image = picture && fullAddress(picture.src, config.origin);
  const alternates: Record<string, string | undefined> =
    Object.keys(translations).length > 1
      ? { ...translations, 'x-default': translations[config.site.language] }
      : {};
  return {
    title: title === siteTitle ? title : `${title} · ${siteTitle}`,
    tags: [
      ...meta('description', description),
      ...meta('robots', facts.noindex ? 'noindex' : undefined),
      ...(hasAddress ? [link({ rel: 'canonical', href: address })] : []),
      ...Object.entries(alternates).flatMap(([hreflang, other]) =>
        other ? [link({ rel: 'alternate', hreflang, href: pageAddress(other, config) })] : [],
      ),
      ...facts.feeds.flatMap((feed) =>
        Object.entries(feedUrls(feed)).map(([format, file]) =>
          link({
            rel: 'alternate',
            type: `application/${format}+xml`,
            title: feed.title,
            href: fileAddress(file, config),
          }),
        ),
      ),
      ...meta('og:type', article ? 'article' : 'website'),
      ...meta('og:title', title),
      ...meta('og:description', description),
      ...meta('og:url', hasAddress ? address : undefined),
      ...meta('og:site_name', siteTitle),
      ...meta('og:locale', facts.language.replace('-', '_')),
      ...meta('og:image', image),
      ...meta('og:image:width', picture?.width),
      ...meta('og:image:height', picture?.height),
      ...meta('og:image:alt', picture?.alt),
      ...meta('article:published_time', article?.published),
      ...meta('article:modified_time', article?.modified),
      ...meta('twitter:card', image ? 'summary_large_image' : 'summary'),
      structuredData({ ...facts, description }, address, image),
    ],
  };
}
