import { joinUrl } from '../../../src/model/url.js';
import { endInstantOf, instantOf, parseDate } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import { type Problem, quote, warning } from '../../problems/problem.js';
import type { Post } from './post.js';

/** When and where an event is. */
export interface EventDetails {
  start: string;
  end?: string;
  place?: string;
}

/** True if an ISO date has a time of day, and is not just `2024-01-15`. */
export function hasTime(iso: string): boolean {
  return iso.length > 10;
}

/** True if the event would be over before it starts. A day is over at the midnight after it. */
function endsBeforeStart(start: string, end: string, timeZone: string): boolean {
  const duration = endInstantOf(end, timeZone) - instantOf(start, timeZone);
  return hasTime(end) ? duration < 0 : duration <= 0;
}

/** The post's `endDate` in ISO form, if it has one that can be read. */
export function readEndDate({ endDate }: Post['fields'], timeZone: string): string | undefined {
  const parsed = endDate && parseDate(endDate.value, timeZone);
  return parsed && 'iso' in parsed ? parsed.iso : undefined;
}

export function readEvent({ collection, meta, fields }: Post, timeZone: string): EventDetails | undefined {
  if (!collection.events || !meta.date) return undefined;
  const endDate = readEndDate(fields, timeZone);
  const end = endDate && !endsBeforeStart(meta.date, endDate, timeZone) ? endDate : undefined;
  return { start: meta.date, end, place: asText(meta.place) ?? asText(meta.location) };
}

/** Warns of an `endDate` that was written and can't be used. */
export function checkEventEnd(post: Post, timeZone: string, problems: Problem[]): void {
  const { endDate } = post.fields;
  const event = readEvent(post, timeZone);
  if (!event || event.end || !endDate?.value) return;
  const fault =
    'iso' in parseDate(endDate.value, timeZone) ? "lies before the event's start" : "can't be read as a date";
  problems.push(
    warning(
      { file: post.file, line: endDate.line },
      `${quote(endDate.value)} ${fault}, so "${endDate.key}" is not used.`,
      'Write the last day like 2024-01-15, or the end like 2024-01-15 21:00.',
    ),
  );
}

function createDateFormat(language: string, { withTime }: { withTime: boolean }): Intl.DateTimeFormat {
  return new Intl.DateTimeFormat([language, 'en'], {
    dateStyle: 'long',
    timeStyle: withTime ? 'short' : undefined,
    timeZone: 'UTC',
  });
}

/** Shows the clock times that the author wrote, whatever the reader's time zone. */
export function formatEventTime({ start, end = start }: EventDetails, language: string): string {
  const withTime = hasTime(start);
  const format = createDateFormat(language, { withTime });
  // The offset is dropped, and the rest is both read and formatted as UTC.
  const toDate = (iso: string): Date =>
    new Date(withTime && hasTime(iso) ? `${iso.slice(0, 19)}Z` : iso.slice(0, 10));
  if (withTime && !hasTime(end)) {
    const startText = format.format(toDate(start));
    if (end === start.slice(0, 10)) return startText;
    const endText = createDateFormat(language, { withTime: false }).format(toDate(end));
    return `${startText} – ${endText}`;
  }
  // The kind of space in a range differs from one version of Node to the next.
  return format.formatRange(toDate(start), toDate(end)).replace(/[\u2009\u202f]/g, ' ');
}

export function calendarUrl({ collection, locale }: Pick<Post, 'collection' | 'locale'>): string {
  return joinUrl(locale.home, collection.url, 'calendar.ics');
}
