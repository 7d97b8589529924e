import type { ShownDate } from '../../src/model/entry.js';

const formats = new Map<string, Intl.DateTimeFormat>();
const labels = new Map<string, string>();

/** Words the day that the author wrote, whatever its time and offset. */
export function formatDate(iso: string, language: string): ShownDate {
  const key = `${language} ${iso.slice(0, 10)}`;
  const known = labels.get(key);
  if (known) return { iso, label: known };
  const format =
    formats.get(language) ??
    new Intl.DateTimeFormat([language, 'en'], { dateStyle: 'long', timeZone: 'UTC' });
  formats.set(language, format);
  const label = format.format(Date.parse(iso.slice(0, 10)));
  labels.set(key, label);
  return { iso, label };
}
