import { translate } from '../../../src/model/strings.js';
import type { Config } from '../../config/config.js';
import { asList, asText } from '../../front-matter/key-reader.js';
import { indexBy } from '../../index-by.js';
import { escapeHtml, openingTag } from '../../markdown/html/serialize.js';
import { fileHref, pageHref } from '../addresses.js';
import { calendarUrl, type EventDetails, eventOf, formatEventTime } from '../posts/event.js';
import type { Post } from '../posts/post.js';
import { termKey } from '../posts/term-slug.js';

/** What goes before a post's text on its page: HTML, and the styles that it needs. */
export interface Preamble {
  html: string;
  styles: string[];
}

const tagged = (tag: string, attributes: Record<string, string | undefined>, html: string): string =>
  `${openingTag(tag, attributes)}${html}</${tag}>`;

function seriesBox(post: Post, name: string, parts: Post[], config: Config): string {
  const items = parts.map((part) => {
    const title = escapeHtml(part.meta.title);
    return part === post
      ? tagged('li', { 'aria-current': 'page' }, title)
      : tagged('li', {}, tagged('a', { href: pageHref(part.url, config) }, title));
  });
  const where = translate(post.locale, 'partOf', { part: parts.indexOf(post) + 1, parts: parts.length });
  const title = tagged(
    'p',
    { class: 'box-title' },
    `${escapeHtml(name)} ${tagged('span', {}, escapeHtml(where))}`,
  );
  return tagged(
    'nav',
    { class: 'box series', 'aria-label': name, 'data-pagefind-ignore': '' },
    title + tagged('ol', {}, items.join('')),
  );
}

function eventBox(post: Post, event: EventDetails, config: Config): string {
  const fact = (key: string, html: string): string =>
    tagged('dt', {}, escapeHtml(translate(post.locale, key))) + tagged('dd', {}, html);
  const time = tagged(
    'time',
    { datetime: event.start },
    escapeHtml(formatEventTime(event, post.locale.language)),
  );
  const facts = tagged(
    'dl',
    {},
    fact('when', time) + (event.place ? fact('where', escapeHtml(event.place)) : ''),
  );
  const calendar =
    config.feeds && post.collection.feed
      ? tagged(
          'a',
          { class: 'button', type: 'text/calendar', href: fileHref(calendarUrl(post), config) },
          escapeHtml(translate(post.locale, 'calendar')),
        )
      : '';
  return tagged('div', { class: 'box event' }, facts + calendar);
}

/** By `seriesOrder` where parts have one, and else the oldest first. */
function seriesOf(posts: Post[]): Map<Post, [name: string, parts: Post[]]> {
  const nameOf = ({ meta }: Post): string | undefined =>
    Array.isArray(meta.series) ? asList(meta.series)[0] : asText(meta.series);
  const named = posts.filter((post) => post.meta.series !== undefined && !post.fields.hidden && nameOf(post));
  const order = ({ meta }: Post): number => Number(meta.seriesOrder ?? meta.series_order ?? Infinity);
  const all = [
    ...indexBy(named.toReversed(), (post) => [
      `${post.locale.language} ${termKey(nameOf(post) ?? '')}`,
    ]).values(),
  ];
  const sorted = all
    .filter((parts) => parts.length > 1)
    .map((parts) => parts.toSorted((a, b) => order(a) - order(b) || 0));
  return new Map(
    sorted.flatMap((parts) => parts.map((post) => [post, [nameOf(post) ?? '', parts]] as const)),
  );
}

/** @param posts newest first. */
export function preambleFactory(posts: Post[], config: Config): (post: Post) => Preamble | undefined {
  const series = seriesOf(posts);
  return (post) => {
    const event = eventOf(post, config.site.timeZone);
    const inSeries = series.get(post);
    const html =
      (event ? eventBox(post, event, config) : '') + (inSeries ? seriesBox(post, ...inSeries, config) : '');
    const styles = [...(html ? ['openings'] : []), ...(post.meta.layout === 'wide' ? ['wide'] : [])];
    return styles.length > 0 ? { html, styles } : undefined;
  };
}
