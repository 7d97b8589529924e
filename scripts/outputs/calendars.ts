import { instantOf } from '../front-matter/dates.js';
import { pageAddress } from '../site/addresses.js';
import type { List } from '../site/lists/list.js';
import type { Plan } from '../site/plan.js';
import { calendarUrl, type EventDetails, readEvent, hasTime } from '../site/posts/event.js';
import type { Post } from '../site/posts/post.js';
import { notExcluded } from './exclusion.js';
import { defineOutput, type PlannedFile } from './output.js';

const MAX_LINE_BYTES = 75;
const DAY_MS = 86_400_000;

function escapeText(text: string): string {
  return text
    .replace(/[\\;,]/g, '\\$&')
    .replace(/\r\n?|\n/g, '\\n')
    .replace(/\p{Cc}/gu, ' ');
}

/** Formats a moment in UTC, such as `20240115T093000Z`. */
function formatDateTime(iso: string, timeZone: string): string {
  return new Date(instantOf(iso, timeZone)).toISOString().replace(/[-:]|\.\d+/g, '');
}

function dayAfter(iso: string): string {
  return new Date(Date.parse(iso.slice(0, 10)) + DAY_MS).toISOString().slice(0, 10);
}

/** A long line continues on the next line after a space. It is never broken within a character. */
function foldLine(line: string): string {
  const lines: string[] = [];
  let current = '';
  for (const character of line) {
    if (Buffer.byteLength(current + character) > MAX_LINE_BYTES) {
      lines.push(current);
      current = ' ';
    }
    current += character;
  }
  return [...lines, current].join('\r\n');
}

/** `DTEND` is the first moment or day that is no longer part of the event, and it must be later than the start. */
function timeLines({ start, end }: EventDetails, timeZone: string): string[] {
  if (!hasTime(start)) {
    const lastDay = end && end > start ? end : start;
    return [
      `DTSTART;VALUE=DATE:${start.replaceAll('-', '')}`,
      `DTEND;VALUE=DATE:${dayAfter(lastDay).replaceAll('-', '')}`,
    ];
  }
  const from = formatDateTime(start, timeZone);
  if (!end) return [`DTSTART:${from}`];
  const until = formatDateTime(hasTime(end) ? end : dayAfter(end), timeZone);
  return until > from ? [`DTSTART:${from}`, `DTEND:${until}`] : [`DTSTART:${from}`];
}

function eventLines(post: Post, { config, lastChange }: Plan): string[] {
  const { timeZone } = config.site;
  const event = readEvent(post, timeZone);
  if (!event) return [];
  const address = pageAddress(post.url, config);
  const lines = [
    `UID:${escapeText(address)}`,
    `DTSTAMP:${formatDateTime(post.lastChange ?? lastChange, timeZone)}`,
    ...timeLines(event, timeZone),
    `SUMMARY:${escapeText(post.meta.title)}`,
  ];
  if (post.excerpt) lines.push(`DESCRIPTION:${escapeText(post.excerpt)}`);
  if (event.place) lines.push(`LOCATION:${escapeText(event.place)}`);
  if (config.origin) lines.push(`URL:${address}`);
  return ['BEGIN:VEVENT', ...lines, 'END:VEVENT'];
}

function renderCalendar({ title, locale, posts }: List, exclude: string[], plan: Plan): string {
  const calendarName = `${title} · ${locale.site.title}`;
  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Postfold//Events//EN',
    `X-WR-CALNAME:${escapeText(calendarName)}`,
    ...posts.filter(notExcluded(exclude)).flatMap((post) => eventLines(post, plan)),
    'END:VCALENDAR',
  ];
  return `${lines.map(foldLine).join('\r\n')}\r\n`;
}

function planCalendar(list: List, plan: Plan): PlannedFile | undefined {
  const { feeds, collections } = plan.config;
  if (!feeds || list.role !== 'collection') return undefined;
  const collection = collections.find(({ name, events, feed }) => name === list.name && events && feed);
  if (!collection) return undefined;
  const path = calendarUrl({ collection, locale: list.locale }).slice(1);
  if (plan.publicFiles.has(path)) return undefined;
  return { path, make: () => renderCalendar(list, feeds.exclude, plan) };
}

/** An iCalendar feed for each list of events, unless `public/` has a file at its path. */
export const calendars = defineOutput({
  name: 'a calendar',
  group: 'content',
  files: (plan) => [...plan.lists.values()].flatMap((list) => planCalendar(list, plan) ?? []),
});
