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

/** Whether the event would be over before it starts. A day is over at the midnight after it. */
function endsTooSoon(start: string, end: string, timeZone: string): boolean {
  const length = endInstantOf(end, timeZone) - instantOf(start, timeZone);
  return end.length > 10 ? length < 0 : length <= 0;
}

export function eventOf({ collection, meta, fields }: Post, timeZone: string): EventDetails | undefined {
  if (!collection.events || !meta.date) return undefined;
  const reading = fields.endDate && parseDate(fields.endDate.value, timeZone);
  const end =
    reading && 'iso' in reading && !endsTooSoon(meta.date, reading.iso, timeZone) ? reading.iso : undefined;
  return { start: meta.date, end, place: asText(meta.place) ?? asText(meta.location) };
}

/** Warns of an `endDate` that was written and can't be used. */
export function checkEventEnd(post: Post, timeZone: string, problems: Problem[]): void {
  const { endDate } = post.fields;
  const event = eventOf(post, timeZone);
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

/** On the clocks that its author wrote, wherever the reader is. */
export function formatEventTime({ start, end = start }: EventDetails, language: string): string {
  const hasTime = start.length > 10;
  const moment = (iso: string): Date =>
    new Date(iso.length > 10 && hasTime ? `${iso.slice(0, 19)}Z` : iso.slice(0, 10));
  const format = (withTime: boolean): Intl.DateTimeFormat =>
    new Intl.DateTimeFormat([language, 'en'], {
      dateStyle: 'long',
      timeStyle: withTime ? 'short' : undefined,
      timeZone: 'UTC',
    });
  if (hasTime && end.length === 10)
    return end === start.slice(0, 10)
      ? format(true).format(moment(start))
      : `${format(true).format(moment(start))} – ${format(false).format(moment(end))}`;
  // Its spaces differ from one version of Node to the next.
  return format(hasTime)
    .formatRange(moment(start), moment(end))
    .replace(/[\u2009\u202f]/g, ' ');
}

export function calendarUrl({ collection, locale }: Pick<Post, 'collection' | 'locale'>): string {
  return joinUrl(locale.home, collection.url, 'calendar.ics');
}
