import { type Byline, type Card, FORMAT_VERSION, type ListEntry } from '../../../src/model/entry.js';
import { translate } from '../../../src/model/strings.js';
import { joinUrl } from '../../../src/model/url.js';
import { findAuthor } from '../../config/config.js';
import type { Locale } from '../../config/locales.js';
import { type List, pageUrls } from '../lists/lists.js';
import { type Post, titlePiecesOf } from '../posts/post.js';
import { formatDate } from '../format-date.js';
import { headOf } from './head.js';
import {
  breadcrumbsTo,
  urlsByLanguage,
  feedsAt,
  homePageUrl,
  type PlanWithPictures,
  termLinks,
} from './page-links.js';
import { authorsOf } from './post-entries.js';

const TAGS_ON_A_CARD = 3;
const WRITERS_AT_HOME = 3;

function cardOf(post: Post, section: string | undefined, locale: Locale, plan: PlanWithPictures): Card {
  const { excerpt, meta, fields, unpublished } = post;
  return {
    title: meta.title,
    titlePieces: titlePiecesOf(post),
    url: post.url,
    excerpt,
    language: meta.language,
    date: meta.date ? formatDate(meta.date, locale.language) : undefined,
    picture: post.pictures.cardPicture,
    tags: termLinks(post, 'tags', locale, plan).slice(0, TAGS_ON_A_CARD),
    sticky: fields.sticky || undefined,
    unpublished,
    section,
  };
}

/** The site's own author, or else those of its newest posts, if the config says who they are. */
function writersOf({ locale, posts }: List, { config, avatars }: PlanWithPictures): Byline[] | undefined {
  const keys = new Set([...(locale.site.author ? [locale.site.author] : []), ...posts.flatMap(authorsOf)]);
  const writers = [...keys].flatMap((key) => {
    const { name = key, bio, url } = findAuthor(config, key) ?? {};
    return bio ? { name, bio, website: url, avatar: avatars.get(key) } : [];
  });
  return writers.length > 0 ? writers.slice(0, WRITERS_AT_HOME) : undefined;
}

function sectionAt(
  position: number,
  isFirstOnPage: boolean,
  { upcomingCount: upcoming, locale }: List,
): string | undefined {
  if (upcoming === undefined || !(isFirstOnPage || position === upcoming)) return undefined;
  return translate(locale, position < upcoming ? 'upcoming' : 'past');
}

export function listEntries(list: List, plan: PlanWithPictures): ListEntry[] {
  const { locale, title, description, terms, perPage, parent } = list;
  const { language } = locale;
  const twin = (of: List | undefined, other: Locale): string | undefined =>
    of && plan.lists.get(joinUrl(other.home, of.url.slice(locale.home.length)))?.url;
  const siblings =
    list.role === 'home'
      ? [...plan.lists.values()].filter((other) => other.role === 'collection' && other.locale === locale)
      : undefined;
  return pageUrls(list).map((url, index, urls) => {
    const paging =
      urls.length > 1
        ? {
            page: index + 1,
            pages: urls.length,
            first: list.url,
            previous: urls[index - 1],
            next: urls[index + 1],
          }
        : undefined;
    const head = {
      url,
      description,
      language,
      locale,
      title:
        index === 0
          ? title
          : `${title} · ${translate(locale, 'pageOf', { page: index + 1, pages: urls.length })}`,
      picture: plan.socialPictures.get(locale),
      translations: index === 0 ? urlsByLanguage(plan, (other) => twin(list, other)) : undefined,
      feeds: feedsAt([list.url, locale.home], plan),
    };
    return {
      kind: 'list',
      formatVersion: FORMAT_VERSION,
      url,
      language,
      title,
      description,
      terms,
      paging,
      writers: url === locale.home ? writersOf(list, plan) : undefined,
      breadcrumbs: breadcrumbsTo(list.url, parent, locale, plan),
      items: list.posts.slice(index * perPage, (index + 1) * perPage).map((post, place) => ({
        ...cardOf(post, sectionAt(index * perPage + place, place === 0, list), locale, plan),
        ...(url === locale.home && place === 0 && { picture: post.pictures.picture }),
      })),
      more: siblings?.map((other) => ({
        title: siblings.length > 1 ? other.title : translate(locale, 'allPosts'),
        url: other.url,
      })),
      alternates: urlsByLanguage(
        plan,
        (other) => twin(list, other) ?? twin(parent, other) ?? homePageUrl(other, plan.config),
      ),
      head: headOf(head, plan.config),
    };
  });
}
