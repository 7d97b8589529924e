import { tzOffset } from '@date-fns/tz/tzOffset';
import { parseDate } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';

/** As `readDate`, but `03/04/2024` has the month first, as JavaScript reads it. */
export function isoDate(value: unknown, timeZone = 'UTC'): string | undefined {
  const written = (value instanceof Date ? value.toISOString() : asText(value))?.replace(
    / ([+-]\d{4}) (?:Z|[A-Z]{2,5})$/,
    ' $1',
  );
  if (written === undefined || /^000[01]-/.test(written)) return undefined;
  const spellings = [
    written,
    written.replace(/^(\d\d?)[-/](\d\d?)[-/](\d{4})/, '$3-$1-$2'),
    written.replace(/(?<=\d) ?[A-Z]{2,5}$/, ''),
  ];
  for (const spelling of spellings) {
    const reading = parseDate(spelling, timeZone);
    if ('iso' in reading) return reading.iso;
  }
  return undefined;
}

/** The same moment on a zone's own clocks. A day stays that day. */
export function toTimeZone(iso: string, timeZone: string): string {
  if (iso.length <= 10) return iso;
  const moment = Date.parse(iso);
  const offset = timeZone === 'UTC' ? 0 : Math.round(tzOffset(timeZone, new Date(moment)));
  const zone = new Date(Math.abs(offset) * 60_000).toISOString().slice(11, 16);
  return `${new Date(moment + offset * 60_000).toISOString().slice(0, 19)}${offset < 0 ? '-' : '+'}${zone}`;
}

export function validTimeZone(name: string | undefined): string | undefined {
  try {
    return name && new Intl.DateTimeFormat('en', { timeZone: name }).resolvedOptions().timeZone && name;
  } catch {
    return undefined;
  }
}

export type DateParts = Record<
  'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'monthName' | 'dayName',
  string
> &
  Record<'weekday' | 'yearDay' | 'week' | 'weekYear', number>;

const DAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');
const MONTHS = 'January February March April May June July August September October November December'.split(
  ' ',
);

/** A date as it is written, in the parts that URLs are made of. */
export function splitDate(iso: string): DateParts {
  const [year = '', month = '', day = '', hour = '00', minute = '00', second = '00'] = iso.split(/\D/);
  const date = new Date(iso.slice(0, 10));
  const dayOfYear = (of: Date): number => (Number(of) - new Date(of).setUTCMonth(0, 1)) / 86_400_000 + 1;
  const thursday = new Date(Number(date) + (4 - (date.getUTCDay() || 7)) * 86_400_000);
  return {
    ...{ year, month, day, hour, minute, second },
    monthName: MONTHS[date.getUTCMonth()] ?? '',
    dayName: DAYS[date.getUTCDay()] ?? '',
    weekday: date.getUTCDay(),
    yearDay: dayOfYear(date),
    week: Math.ceil(dayOfYear(thursday) / 7),
    weekYear: thursday.getUTCFullYear(),
  };
}
