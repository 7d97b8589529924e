import { joinUrl } from '../../../src/model/url.js';
import { endOf, instantOf, readDate } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';
import type { Post } from './post.js';

/** When and where an event is. */
export interface EventFacts {
  start: string;
  end?: string;
  place?: string;
}

export function eventOf({ collection, meta, fields }: Post, timeZone: string): EventFacts | undefined {
  if (!collection.events || !meta.date) return undefined;
  const reading = fields.endDate && readDate(fields.endDate.value, timeZone);
  const end =
    reading && 'iso' in reading && endOf(reading.iso, timeZone) >= instantOf(meta.date, timeZone)
      ? reading.iso
      : undefined;
  return { start: meta.date, end, place: asText(meta.place) ?? asText(meta.location) };
}

/** On the clocks that its author wrote, wherever the reader is. */
export function wordEventTime({ start, end = start }: EventFacts, language: string): string {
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
