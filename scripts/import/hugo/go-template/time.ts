import { toIsoDate, splitDate } from '../../source/dates.js';
import { GoObject, goText } from './values.js';

/** Go writes a layout as an example date, January 2, 2006 at 15:04:05. This maps its words to those of `date`. */
export function layoutWords(date: string): Record<string, string | number> {
  const { year, month, day, hour, minute, second, monthName, dayName } = splitDate(date);
  return {
    2006: year,
    '06': year.slice(2),
    '01': month,
    1: Number(month),
    '02': day,
    2: Number(day),
    January: monthName,
    Jan: monthName.slice(0, 3),
    Monday: dayName,
    Mon: dayName.slice(0, 3),
    15: hour,
    '04': minute,
    '05': second,
  };
}

export function formatTime(layout: unknown, value: unknown): string {
  const date = toIsoDate(value instanceof GoObject ? value.members.String : goText(value));
  if (date === undefined) throw new Error("it has a date that can't be read");
  const words = layoutWords(date);
  return goText(layout)
    .replace(/^:date_\w+$/, 'January 2, 2006')
    .replace(/January|Jan|Monday|Mon|2006|15|0[12456]|[12]/g, (word) => String(words[word]));
}

export function goTime(value: unknown): GoObject {
  const text = goText(value);
  return new GoObject({
    String: text,
    Format: (layout: unknown) => formatTime(layout, text),
    Year: () => Number(formatTime('2006', text)),
  });
}
