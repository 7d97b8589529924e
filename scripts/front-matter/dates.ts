import { tzOffset } from '@date-fns/tz/tzOffset';

export type ParsedDate = { iso: string } | { fault: 'unreadable' | 'ambiguous' | 'impossible' };

type Day = [year: number, month: number, day: number];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
/** The hours east of UTC of the time zones whose abbreviations are understood. */
const ZONES: Record<string, number> = {
  z: 0,
  utc: 0,
  gmt: 0,
  cet: 1,
  cest: 2,
  est: -5,
  edt: -4,
  pst: -8,
  pdt: -7,
  cdt: -5,
  mst: -7,
  mdt: -6,
  bst: 1,
  eet: 2,
  eest: 3,
  jst: 9,
  kst: 9,
  aest: 10,
  aedt: 11,
};
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;

const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?`;
const AM_OR_PM = String.raw`(?: ?([ap])\.?m\.?)?`;
const NUMERIC_OFFSET = String.raw`(?:gmt|utc)?([+-])(\d\d?)(?::?(\d\d))?(?: \(?[a-z ]+\)?)?`;
const ZONE_NAME = '([a-z]{1,4})';
const TIME = new RegExp(`(?:t|,? (?:at )?)${CLOCK}${AM_OR_PM}(?: ?(?:${NUMERIC_OFFSET}|${ZONE_NAME}))?$`);

const YEAR_FIRST = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/;
const YEAR_FIRST_COMPACT = /^(\d{4})()(\d\d)(\d\d)$/;
const DAY_FIRST_WITH_DOTS = /^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/;
const DAY_OR_MONTH_FIRST = /^(\d\d?)([-/])(\d\d?)\2(\d{4})$/;
const DAY = String.raw`(?<day>\d\d?)`;
const MONTH_NAME = String.raw`(?<month>[a-z]+)\.?`;
const YEAR = String.raw`(?<year>\d{4})`;
const MONTH_NAME_FIRST = new RegExp(`^${MONTH_NAME} ${DAY}(?:st|nd|rd|th)?,? ${YEAR}$`);
const MONTH_NAME_SECOND = new RegExp(
  String.raw`^${DAY}(?:st|nd|rd|th|\.)?[ -](?:of )?${MONTH_NAME},?[ -]${YEAR}$`,
);

const DATE_IN_PATH = /(?<!\d)(\d{4})([-/_])(\d\d?)[-/_](\d\d?)(?![\da-z]|\.\d)/gi;

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

const pad = (value: number, length = 2): string => String(value).padStart(length, '0');

function monthNumber(name = ''): number | undefined {
  const index = MONTHS.findIndex((month) => name.length >= 3 && month.startsWith(name));
  return index < 0 ? undefined : index + 1;
}

function parseDay(text: string): Day | 'ambiguous' | undefined {
  const yearFirst = YEAR_FIRST.exec(text) ?? YEAR_FIRST_COMPACT.exec(text);
  if (yearFirst) return [Number(yearFirst[1]), Number(yearFirst[3]), Number(yearFirst[4])];

  const dayFirst = DAY_FIRST_WITH_DOTS.exec(text);
  if (dayFirst) return [Number(dayFirst[3]), Number(dayFirst[2]), Number(dayFirst[1])];

  const eitherFirst = DAY_OR_MONTH_FIRST.exec(text);
  if (eitherFirst) {
    const first = Number(eitherFirst[1]);
    const second = Number(eitherFirst[3]);
    const year = Number(eitherFirst[4]);
    if (first <= 12 && second <= 12 && first !== second) return 'ambiguous';
    return first > 12 ? [year, second, first] : [year, first, second];
  }

  const groups = (MONTH_NAME_FIRST.exec(text) ?? MONTH_NAME_SECOND.exec(text))?.groups;
  const month = monthNumber(groups?.month);
  return month ? [Number(groups?.year), month, Number(groups?.day)] : undefined;
}

/** How many minutes east of UTC a zone is when its clocks show the given time. */
function zoneOffset(wallClock: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const guess = tzOffset(timeZone, new Date(wallClock));
  return Math.round(tzOffset(timeZone, new Date(wallClock - guess * MINUTE_MS)));
}

function formatOffset(minutes: number): string {
  const size = Math.abs(minutes);
  return `${minutes < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}`;
}

/** Joins a day in ISO form with a match of `TIME`. */
function withTime(date: string, time: RegExpExecArray, timeZone: string): ParsedDate {
  const [hours = '', minutes = '', seconds = '00', fraction = '', amOrPm] = time.slice(1);
  const [sign, offsetHours, offsetMinutes = '0', zoneName] = time.slice(6);
  const isImpossible =
    Number(hours) > (amOrPm ? 12 : 23) ||
    Math.max(Number(minutes), Number(seconds), Number(offsetMinutes)) > 59 ||
    Number(offsetHours) > 14;
  if (isImpossible) return { fault: 'impossible' };

  let hour = Number(hours);
  if (amOrPm) hour = (hour % 12) + (amOrPm === 'p' ? 12 : 0);
  const milliseconds = Number(fraction.slice(0, 3)) ? `.${fraction.slice(0, 3).padEnd(3, '0')}` : '';
  const wallClock = `${date}T${pad(hour)}:${minutes}:${seconds}${milliseconds}`;

  let offset: number;
  if (sign) offset = Number(`${sign}1`) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  else if (zoneName) offset = (ZONES[zoneName] ?? NaN) * 60;
  else offset = zoneOffset(Date.parse(`${wallClock}Z`), timeZone);
  return Number.isNaN(offset) ? { fault: 'unreadable' } : { iso: wallClock + formatOffset(offset) };
}

/** Parses a date as people write it. A date with no time stays a day, and a time with no offset is in `timeZone`. */
export function parseDate(written: string, timeZone: string): ParsedDate {
  const text = written.slice(0, 100).trim().toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const parsedDay = parseDay(time ? text.slice(0, time.index) : text);
  if (!Array.isArray(parsedDay)) return { fault: parsedDay ?? 'unreadable' };
  const [year, month, day] = parsedDay;
  const date = `${pad(year, 4)}-${pad(month)}-${pad(day)}`;
  const midnight = Date.parse(date);
  if (Number.isNaN(midnight) || new Date(midnight).getUTCDate() !== day) return { fault: 'impossible' };
  return time ? withTime(date, time, timeZone) : { iso: date };
}

const hasTime = (iso: string): boolean => iso.length > 10;

export function looksLikeDate(text: string): boolean {
  const parsed = parseDate(text, 'UTC');
  return 'iso' in parsed || parsed.fault !== 'unreadable';
}

/** For a day, returns the moment at which it is over in `timeZone`. For a date with a time, returns that moment. */
export function endInstantOf(iso: string, timeZone: string): number {
  if (iso.startsWith('9999')) return Number.MAX_SAFE_INTEGER;
  if (hasTime(iso)) return instantOf(iso, timeZone);
  const nextDay = new Date(Date.parse(iso) + DAY_MS).toISOString().slice(0, 10);
  return instantOf(nextDay, timeZone);
}

/** The moment that a date stands for; a day begins at midnight in `timeZone`. */
export function instantOf(iso: string, timeZone: string): number {
  const parsed = Date.parse(iso);
  return hasTime(iso) ? parsed : parsed - zoneOffset(parsed, timeZone) * MINUTE_MS;
}

/** The last real date in a path or URL, as in `2024-01-15-name` or `2024/01/15/name`. */
export function dateInPath(path: string): string | undefined {
  const matches = [...path.matchAll(DATE_IN_PATH)];
  for (const [, year, , month, day] of matches.reverse()) {
    const parsed = parseDate(`${year ?? ''}-${month ?? ''}-${day ?? ''}`, 'UTC');
    if ('iso' in parsed) return parsed.iso;
  }
  return undefined;
}
