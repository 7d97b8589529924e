import { tzOffset } from '@date-fns/tz/tzOffset';

export type ParsedDate = { iso: string } | { fault: 'unreadable' | 'ambiguous' | 'impossible' };

type Day = [year: number, month: number, day: number];

const MONTHS = 'january february march april may june july august september october november december'.split(
  ' ',
);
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
const TIME =
  /(?:t|,? (?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?(?: ?([ap])\.?m\.?)?(?: ?(?:(?:gmt|utc)?([+-])(\d\d?)(?::?(\d\d))?(?: \(?[a-z ]+\)?)?|([a-z]{1,4})))?$/;

const pad = (value: number, length = 2): string => String(value).padStart(length, '0');

function monthNumber(name = ''): number | undefined {
  return MONTHS.findIndex((month) => name.length >= 3 && month.startsWith(name)) + 1 || undefined;
}

function readDay(text: string): Day | 'ambiguous' | undefined {
  let match = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(text) ?? /^(\d{4})()(\d\d)(\d\d)$/.exec(text);
  if (match) return [Number(match[1]), Number(match[3]), Number(match[4])];
  if ((match = /^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/.exec(text)))
    return [Number(match[3]), Number(match[2]), Number(match[1])];
  if ((match = /^(\d\d?)([-/])(\d\d?)\2(\d{4})$/.exec(text))) {
    const first = Number(match[1]);
    const second = Number(match[3]);
    const year = Number(match[4]);
    if (first <= 12 && second <= 12 && first !== second) return 'ambiguous';
    return first > 12 ? [year, second, first] : [year, first, second];
  }
  const named =
    /^(?<month>[a-z]+)\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/.exec(text) ??
    /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ -](?:of )?(?<month>[a-z]+)\.?,?[ -](?<year>\d{4})$/.exec(text);
  const month = monthNumber(named?.groups?.month);
  return month ? [Number(named?.groups?.year), month, Number(named?.groups?.day)] : undefined;
}

/** Minutes east of UTC at a time on the zone's own clocks. */
function zoneOffset(wallClock: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;
  const guess = tzOffset(timeZone, new Date(wallClock));
  return Math.round(tzOffset(timeZone, new Date(wallClock - guess * 60_000)));
}

/** Reads a date as people write it. With no time it stays a day; with no offset it is in `timeZone`. */
export function parseDate(written: string, timeZone: string): ParsedDate {
  const text = written.slice(0, 100).trim().toLowerCase().replace(/\s+/g, ' ').replace(WEEKDAY, '');
  const time = TIME.exec(text);
  const day = readDay(time ? text.slice(0, time.index) : text);
  if (!Array.isArray(day)) return { fault: day ?? 'unreadable' };
  const date = `${pad(day[0], 4)}-${pad(day[1])}-${pad(day[2])}`;
  const midnight = Date.parse(date);
  if (Number.isNaN(midnight) || new Date(midnight).getUTCDate() !== day[2]) return { fault: 'impossible' };
  if (!time) return { iso: date };

  const [
    ,
    hours = '',
    minutes = '',
    seconds = '00',
    fraction = '',
    half,
    sign,
    offsetHours,
    offsetMinutes = '0',
    zone,
  ] = time;
  const hour = half ? (Number(hours) % 12) + (half === 'p' ? 12 : 0) : Number(hours);
  if (
    Number(hours) > (half ? 12 : 23) ||
    Math.max(Number(minutes), Number(seconds), Number(offsetMinutes)) > 59 ||
    Number(offsetHours) > 14
  ) {
    return { fault: 'impossible' };
  }
  const milliseconds = Number(fraction.slice(0, 3)) ? `.${fraction.slice(0, 3).padEnd(3, '0')}` : '';
  const wallClock = `${date}T${pad(hour)}:${minutes}:${seconds}${milliseconds}`;
  let offset: number;
  if (sign) offset = Number(`${sign}1`) * (Number(offsetHours) * 60 + Number(offsetMinutes));
  else if (zone) offset = (ZONES[zone] ?? NaN) * 60;
  else offset = zoneOffset(Date.parse(`${wallClock}Z`), timeZone);
  if (Number.isNaN(offset)) return { fault: 'unreadable' };
  const size = Math.abs(offset);
  return { iso: `${wallClock}${offset < 0 ? '-' : '+'}${pad(Math.floor(size / 60))}:${pad(size % 60)}` };
}

export function looksLikeDate(text: string): boolean {
  const reading = parseDate(text, 'UTC');
  return 'iso' in reading || reading.fault !== 'unreadable';
}

/** The moment at which a day is over in `timeZone`, or that a time stands for. */
export function endInstantOf(iso: string, timeZone: string): number {
  const nextDay = (): string => new Date(Date.parse(iso) + 86_400_000).toISOString().slice(0, 10);
  return iso.startsWith('9999')
    ? Number.MAX_SAFE_INTEGER
    : instantOf(iso.length > 10 ? iso : nextDay(), timeZone);
}

/** The moment that a date stands for; a day begins at midnight in `timeZone`. */
export function instantOf(iso: string, timeZone: string): number {
  const parsed = Date.parse(iso);
  return iso.length > 10 ? parsed : parsed - zoneOffset(parsed, timeZone) * 60_000;
}

/** The last real date in a path or URL, as in `2024-01-15-name` or `2024/01/15/name`. */
export function dateInPath(path: string): string | undefined {
  for (const [, year, , month, day] of [
    ...path.matchAll(/(?<!\d)(\d{4})([-/_])(\d\d?)[-/_](\d\d?)(?![\da-z]|\.\d)/gi),
  ].reverse()) {
    const reading = parseDate(`${year ?? ''}-${month ?? ''}-${day ?? ''}`, 'UTC');
    if ('iso' in reading) return reading.iso;
  }
  return undefined;
}
