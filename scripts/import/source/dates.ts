import { tzOffset } from '@date-fns/tz/tzOffset';
import { parseDate } from '../../front-matter/dates.js';
import { asText } from '../../front-matter/key-reader.js';

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

const ZONE_NAME_AFTER_OFFSET = / ([+-]\d{4}) (?:Z|[A-Z]{2,5})$/;
const ZONE_NAME_AFTER_TIME = /(?<=\d) ?[A-Z]{2,5}$/;
const MONTH_DAY_YEAR = /^(\d\d?)[-/](\d\d?)[-/](\d{4})/;
/** WordPress writes the year 0 for a missing date, and Go writes the year 1. */
const MISSING_DATE = /^000[01]-/;

/** Reads a date as `parseDate` does, but `03/04/2024` has the month first, as it has in JavaScript. */
export function toIsoDate(value: unknown, timeZone = 'UTC'): string | undefined {
  const original = value instanceof Date ? value.toISOString() : asText(value);
  if (original === undefined || MISSING_DATE.test(original)) return undefined;
  const text = original.replace(ZONE_NAME_AFTER_OFFSET, ' $1');
  const spellings = [text, text.replace(MONTH_DAY_YEAR, '$3-$1-$2'), text.replace(ZONE_NAME_AFTER_TIME, '')];
  for (const spelling of spellings) {
    const reading = parseDate(spelling, timeZone);
    if ('iso' in reading) return reading.iso;
  }
  return undefined;
}

/** Formats an offset from UTC such as `-05:30`. */
function formatOffset(minutes: number): string {
  const sign = minutes < 0 ? '-' : '+';
  return sign + new Date(Math.abs(minutes) * MINUTE_MS).toISOString().slice(11, 16);
}

/** Gives the same moment in a zone's local time. A date with no time stays as it is. */
export function toTimeZone(iso: string, timeZone: string): string {
  if (iso.length <= 'YYYY-MM-DD'.length) return iso;
  const moment = Date.parse(iso);
  const offset = timeZone === 'UTC' ? 0 : Math.round(tzOffset(timeZone, new Date(moment)));
  const localTime = new Date(moment + offset * MINUTE_MS).toISOString().slice(0, 19);
  return localTime + formatOffset(offset);
}

/** Gives the name back if it names a time zone, and undefined if it names none. */
export function asTimeZone(name: string | undefined): string | undefined {
  if (!name) return name;
  try {
    // This throws for an unknown zone.
    new Intl.DateTimeFormat('en', { timeZone: name });
    return name;
  } catch {
    return undefined;
  }
}

export interface DateParts {
  year: string;
  month: string;
  day: string;
  hour: string;
  minute: string;
  second: string;
  monthName: string;
  dayName: string;
  /** Sunday is 0. */
  weekday: number;
  yearDay: number;
  /** The week's number by ISO 8601. */
  week: number;
  /** The year to which that week belongs. */
  weekYear: number;
}

const DAYS = ['Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday'];
const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
];

function dayOfYear(date: Date): number {
  const newYear = new Date(date).setUTCMonth(0, 1);
  return (date.getTime() - newYear) / DAY_MS + 1;
}

/** An ISO week runs from Monday to Sunday, and belongs to the year that has its Thursday. */
function thursdayOfWeek(date: Date): Date {
  const isoWeekday = date.getUTCDay() || 7;
  return new Date(date.getTime() + (4 - isoWeekday) * DAY_MS);
}

/** Splits a date into the parts that URLs are made of, with no change of time zone. */
export function splitDate(iso: string): DateParts {
  const [year = '', month = '', day = '', hour = '00', minute = '00', second = '00'] = iso.split(/\D/);
  const date = new Date(iso.slice(0, 10));
  const thursday = thursdayOfWeek(date);
  return {
    year,
    month,
    day,
    hour,
    minute,
    second,
    monthName: MONTHS[date.getUTCMonth()] ?? '',
    dayName: DAYS[date.getUTCDay()] ?? '',
    weekday: date.getUTCDay(),
    yearDay: dayOfYear(date),
    week: Math.ceil(dayOfYear(thursday) / 7),
    weekYear: thursday.getUTCFullYear(),
  };
}
