import type { PostSummary } from '../../../src/model/post.js';
import { PostQuery } from '../../../src/model/query.js';
import { translate } from '../../../src/model/strings.js';
import type { Config } from '../../config/config.js';
import { findLocale, type Locale } from '../../config/locales.js';
import type { QueryStep } from '../../markdown/blocks/post-list.js';
import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import { fullAddress, pageHref } from '../addresses.js';
import type { Plan } from '../plan.js';
import { eventOf, formatEventTime } from '../posts/event.js';
import { newestFirst } from '../posts/order.js';
import { isListed, type Post, summaryOf } from '../posts/post.js';
import { postsOfLocale } from '../posts/translations.js';
import { formatDate } from '../format-date.js';
import type { LinkTarget } from './post-index.js';

function apply(query: PostQuery, step: QueryStep): PostQuery {
  if (step.step === 'where') return query.where(step.key, step.operator, step.value);
  if (step.step === 'sort') return query.sort(step.key, step.direction);
  if (step.step === 'slice') return query.slice(step.start, step.end);
  return step.step === 'unlinked' ? query.unlinked() : query;
}

/** The events that are not over yet, the soonest first. */
function upcomingEvents({ lists }: Plan, locale: Locale): Post[] {
  const events = [...lists.values()].flatMap((list) =>
    list.locale === locale ? list.posts.slice(0, list.upcomingCount ?? 0) : [],
  );
  return events.sort((a, b) => newestFirst(b, a));
}

function timeOf(post: Post, language: string, config: Config): string {
  const { date } = post.meta;
  const event = eventOf(post, config.site.timeZone);
  if (!date) return '';
  const words = event
    ? [formatEventTime(event, language), event.place].filter(Boolean).join(' · ')
    : formatDate(date, language).label;
  return ` ${openingTag('time', { datetime: date })}${escapeHtml(words)}</time>`;
}

/**
 * The HTML of a `:::posts` block, over the posts that the page's language lists.
 * @param linked the URLs of the posts that the page's text links to.
 */
export function renderQueryList(
  steps: QueryStep[],
  page: LinkTarget,
  linked: string[],
  plan: Plan,
  origin: string,
): string {
  const { posts, config } = plan;
  const has = (name: QueryStep['step']): boolean => steps.some(({ step }) => step === name);
  const locale = findLocale(config.locales, page.language) ?? config.locales[0];
  const listed = has('upcoming')
    ? upcomingEvents(plan, locale)
    : postsOfLocale(posts.filter(isListed), locale, config.locales);
  const byUrl = new Map(listed.map((post) => [post.url, post]));
  const query = steps.reduce(apply, new PostQuery(listed.map(summaryOf), [page.url, ...linked]));
  const item = (post: Post): string => {
    const link = `${openingTag('a', { href: origin + pageHref(post.url, config) })}${escapeHtml(post.meta.title)}</a>`;
    if (!has('cards')) return `<li>${link}${timeOf(post, page.language, config)}</li>\n`;
    const { src, width, height } = post.pictures.cardPicture ?? {};
    const picture = src
      ? openingTag('img', { src: fullAddress(src, origin), alt: '', width, height, loading: 'lazy' })
      : '';
    return `<li>${picture}${link}<p>${escapeHtml(post.excerpt)}</p>${timeOf(post, page.language, config)}</li>\n`;
  };
  const list = (found: PostSummary[]): string =>
    found.length === 0 && has('upcoming')
      ? `<p>${escapeHtml(translate(locale, 'noEvents'))}</p>`
      : `<ul class="${has('cards') ? 'post-cards' : 'post-list'}">\n${found
          .flatMap(({ url }) => byUrl.get(url) ?? [])
          .map(item)
          .join('')}</ul>`;
  const grouping = steps.find((step) => step.step === 'group');
  if (!grouping) return list(query.all());
  return query
    .groupBy(grouping.key, grouping.by)
    .map((group) => `<p class="box-title">${escapeHtml(group.key)}</p>\n${list(group.posts)}`)
    .join('\n');
}
