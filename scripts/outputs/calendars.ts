import type { Config } from '../config/config.js';
import { instantOf } from '../front-matter/dates.js';
import { pageAddress } from '../site/addresses.js';
import { calendarUrl, type EventDetails, eventOf } from '../site/posts/event.js';
import type { Post } from '../site/posts/post.js';
import { notExcluded } from './exclusion.js';
import { defineOutput } from './output.js';

const MOST_BYTES_A_LINE = 75;

const asText = (text: string): string =>
  text
    .replace(/[\\;,]/g, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replace(/\p{Cc}/gu, ' ');
const asMoment = (iso: string, timeZone: string): string =>
  new Date(instantOf(iso, timeZone)).toISOString().replace(/[-:]|\.\d+/g, '');

/** A long line goes on after a space, and never within a character. */
function folded(line: string): string {
  const lines = [''];
  for (const sign of line) {
    if (Buffer.byteLength((lines.at(-1) ?? '') + sign) > MOST_BYTES_A_LINE) lines.push(' ');
    lines.push((lines.pop() ?? '') + sign);
  }
  return lines.join('\r\n');
}

/** An end is the first moment or day that is no longer a part of it, and must be later than the start. */
function timesOf({ start, end }: EventDetails, timeZone: string): string[] {
  const dayAfter = (iso: string): string =>
    new Date(Date.parse(iso.slice(0, 10)) + 86_400_000).toISOString().slice(0, 10);
  if (start.length === 10) {
    const lastDay = end && end > start ? end : start;
    return [
      `DTSTART;VALUE=DATE:${start.replaceAll('-', '')}`,
      `DTEND;VALUE=DATE:${dayAfter(lastDay).replaceAll('-', '')}`,
    ];
  }
  const from = asMoment(start, timeZone);
  const until = end ? asMoment(end.length > 10 ? end : dayAfter(end), timeZone) : from;
  return until > from ? [`DTSTART:${from}`, `DTEND:${until}`] : [`DTSTART:${from}`];
}

function eventLines(post: Post, config: Config, lastChangeOfSite: string): string[] {
  const { timeZone } = config.site;
  const event = eventOf(post, timeZone);
  const address = pageAddress(post.url, config);
  if (!event) return [];
  return [
    'BEGIN:VEVENT',
    `UID:${asText(address)}`,
    `DTSTAMP:${asMoment(post.lastChange ?? lastChangeOfSite, timeZone)}`,
    ...timesOf(event, timeZone),
    `SUMMARY:${asText(post.meta.title)}`,
    ...(post.excerpt ? [`DESCRIPTION:${asText(post.excerpt)}`] : []),
    ...(event.place ? [`LOCATION:${asText(event.place)}`] : []),
    ...(config.origin ? [`URL:${address}`] : []),
    'END:VEVENT',
  ];
}

/** An iCalendar feed for each list of events. */
export const calendars = defineOutput({
  name: 'a calendar',
  group: 'content',
  files: ({ lists, config, publicFiles, lastChange }) =>
    [...lists.values()].flatMap(({ role, name, locale, title, posts }) => {
      const collection = config.collections.find(
        (one) => role === 'collection' && one.name === name && one.events && one.feed,
      );
      const path = collection && calendarUrl({ collection, locale }).slice(1);
      if (!path || !config.feeds || publicFiles.has(path)) return [];
      const head = [
        'BEGIN:VCALENDAR',
        'VERSION:2.0',
        'PRODID:-//Postfold//Events//EN',
        `X-WR-CALNAME:${asText(`${title} · ${locale.site.title}`)}`,
      ];
      const lines = (): string[] => [
        ...head,
        ...posts
          .filter(notExcluded(config.feeds ? config.feeds.exclude : []))
          .flatMap((post) => eventLines(post, config, lastChange)),
        'END:VCALENDAR',
        '',
      ];
      return { path, make: () => lines().map(folded).join('\r\n') };
    }),
});
