import type { PostSummary } from '../../../src/model/post.js';
import { PostQuery } from '../../../src/model/query.js';
import { translate } from '../../../src/model/strings.js';
import type { Config } from '../../config/config.js';
import { findLocale, type Locale } from '../../config/locales.js';
import type { QueryStep } from '../../markdown/blocks/post-list.js';
import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import { fullAddress, pageHref } from '../addresses.js';
import type { Plan } from '../plan.js';
import { readEvent, formatEventTime } from '../posts/event.js';
import { oldestFirst } from '../posts/order.js';
import { isListed, type Post, toSummary } from '../posts/post.js';
import { postsOfLocale } from '../posts/translations.js';
import { formatDate } from '../format-date.js';
import type { LinkTarget } from './post-index.js';

function applyStep(query: PostQuery, step: QueryStep): PostQuery {
  switch (step.step) {
    case 'where':
      return query.where(step.key, step.operator, step.value);
    case 'sort':
      return query.sort(step.key, step.direction);
    case 'slice':
      return query.slice(step.start, step.end);
    case 'unlinked':
      return query.unlinked();
    default:
      return query;
  }
}

/** The events that are not over yet, the soonest first. */
function upcomingEvents({ lists }: Plan, locale: Locale): Post[] {
  const events = [...lists.values()].flatMap((list) =>
    list.locale === locale ? list.posts.slice(0, list.upcomingCount ?? 0) : [],
  );
  return events.sort(oldestFirst);
}

function renderTime(post: Post, language: string, config: Config): string {
  const { date } = post.meta;
  if (!date) return '';
  const event = readEvent(post, config.site.timeZone);
  const text = event
    ? [formatEventTime(event, language), event.place].filter(Boolean).join(' · ')
    : formatDate(date, language).label;
  return ` ${openingTag('time', { datetime: date })}${escapeHtml(text)}</time>`;
}

function renderCardPicture(post: Post, origin: string): string {
  const { src, width, height } = post.pictures.cardPicture ?? {};
  if (!src) return '';
  return openingTag('img', { src: fullAddress(src, origin), alt: '', width, height, loading: 'lazy' });
}

/**
 * Renders a `:::posts` block. Its query runs over the posts that are listed in the page's language.
 * @param linkedUrls are the URLs of the posts that the page's text links to.
 */
export function renderQueryList(
  steps: QueryStep[],
  page: LinkTarget,
  linkedUrls: string[],
  plan: Plan,
  origin: string,
): string {
  const { posts, config } = plan;
  const hasStep = (name: QueryStep['step']): boolean => steps.some(({ step }) => step === name);
  const locale = findLocale(config.locales, page.language) ?? config.locales[0];
  const listed = hasStep('upcoming')
    ? upcomingEvents(plan, locale)
    : postsOfLocale(posts.filter(isListed), locale, config.locales);
  const byUrl = new Map(listed.map((post) => [post.url, post]));
  const query = steps.reduce(applyStep, new PostQuery(listed.map(toSummary), [page.url, ...linkedUrls]));
  const showsCards = hasStep('cards');

  const renderItem = (post: Post): string => {
    const href = origin + pageHref(post.url, config);
    const link = `${openingTag('a', { href })}${escapeHtml(post.meta.title)}</a>`;
    const time = renderTime(post, page.language, config);
    if (!showsCards) return `<li>${link}${time}</li>\n`;
    return `<li>${renderCardPicture(post, origin)}${link}<p>${escapeHtml(post.excerpt)}</p>${time}</li>\n`;
  };
  const renderList = (results: PostSummary[]): string => {
    if (results.length === 0 && hasStep('upcoming'))
      return `<p>${escapeHtml(translate(locale, 'noEvents'))}</p>`;
    const items = results.flatMap(({ url }) => byUrl.get(url) ?? []).map(renderItem);
    return `<ul class="${showsCards ? 'post-cards' : 'post-list'}">\n${items.join('')}</ul>`;
  };

  const grouping = steps.find((step) => step.step === 'group');
  if (!grouping) return renderList(query.all());
  return query
    .groupBy(grouping.key, grouping.by)
    .map((group) => `<p class="box-title">${escapeHtml(group.key)}</p>\n${renderList(group.posts)}`)
    .join('\n');
}
