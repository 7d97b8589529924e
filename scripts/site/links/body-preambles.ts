import { translate } from '../../../src/model/strings.js';
import type { Config } from '../../config/config.js';
import { asList, asText } from '../../front-matter/key-reader.js';
import { indexBy } from '../../index-by.js';
import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import { fileHref, pageHref } from '../addresses.js';
import { calendarUrl, type EventDetails, readEvent, formatEventTime } from '../posts/event.js';
import type { Post } from '../posts/post.js';
import { termKey } from '../posts/term-slug.js';

/** What goes before a post's text on its page: HTML, and the styles that it needs. */
export interface Preamble {
  html: string;
  styles: string[];
}

/** The series that a post belongs to. */
interface Series {
  /** The name as this post spells it. */
  name: string;
  parts: Post[];
}

function element(tag: string, attributes: Record<string, string | undefined>, html: string): string {
  return `${openingTag(tag, attributes)}${html}</${tag}>`;
}

function renderSeriesBox(post: Post, { name, parts }: Series, config: Config): string {
  const items = parts.map((part) => {
    const title = escapeHtml(part.meta.title);
    if (part === post) return element('li', { 'aria-current': 'page' }, title);
    return element('li', {}, element('a', { href: pageHref(part.url, config) }, title));
  });
  const position = translate(post.locale, 'partOf', { part: parts.indexOf(post) + 1, parts: parts.length });
  const positionHtml = element('span', {}, escapeHtml(position));
  const heading = element('p', { class: 'box-title' }, `${escapeHtml(name)} ${positionHtml}`);
  const attributes = { class: 'box series', 'aria-label': name, 'data-pagefind-ignore': '' };
  return element('nav', attributes, heading + element('ol', {}, items.join('')));
}

function renderCalendarLink(post: Post, config: Config): string {
  if (!config.feeds || !post.collection.feed) return '';
  const attributes = { class: 'button', type: 'text/calendar', href: fileHref(calendarUrl(post), config) };
  return element('a', attributes, escapeHtml(translate(post.locale, 'calendar')));
}

function renderEventBox(post: Post, event: EventDetails, config: Config): string {
  const renderRow = (labelKey: string, html: string): string =>
    element('dt', {}, escapeHtml(translate(post.locale, labelKey))) + element('dd', {}, html);
  const time = escapeHtml(formatEventTime(event, post.locale.language));
  const when = renderRow('when', element('time', { datetime: event.start }, time));
  const where = event.place ? renderRow('where', escapeHtml(event.place)) : '';
  return element(
    'div',
    { class: 'box event' },
    element('dl', {}, when + where) + renderCalendarLink(post, config),
  );
}

function seriesName({ meta }: Post): string {
  const name = Array.isArray(meta.series) ? asList(meta.series)[0] : asText(meta.series);
  return name ?? '';
}

function seriesOrder({ meta }: Post): number {
  return Number(meta.seriesOrder ?? meta.series_order ?? Infinity);
}

/** The parts of a series are sorted by `seriesOrder` where they have one, and otherwise oldest first. */
function findSeries(posts: Post[]): Map<Post, Series> {
  const members = posts.filter(
    (post) => post.meta.series !== undefined && !post.fields.hidden && seriesName(post),
  );
  const groups = indexBy(members.toReversed(), (post) => [
    `${post.locale.language} ${termKey(seriesName(post))}`,
  ]);
  const seriesByPost = new Map<Post, Series>();
  for (const parts of groups.values()) {
    if (parts.length < 2) continue;
    // For two parts without an order the difference is NaN, and they stay as they are.
    parts.sort((a, b) => seriesOrder(a) - seriesOrder(b) || 0);
    for (const post of parts) seriesByPost.set(post, { name: seriesName(post), parts });
  }
  return seriesByPost;
}

/** @param posts must be sorted newest first. */
export function createPreambleRenderer(posts: Post[], config: Config): (post: Post) => Preamble | undefined {
  const seriesByPost = findSeries(posts);
  return (post) => {
    const event = readEvent(post, config.site.timeZone);
    const series = seriesByPost.get(post);
    let html = '';
    if (event) html += renderEventBox(post, event, config);
    if (series) html += renderSeriesBox(post, series, config);
    const styles: string[] = [];
    if (html) styles.push('openings');
    if (post.meta.layout === 'wide') styles.push('wide');
    return styles.length > 0 ? { html, styles } : undefined;
  };
}
