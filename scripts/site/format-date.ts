import type { ShownDate } from '../../src/model/entry.js';

const formatsByLanguage = new Map<string, Intl.DateTimeFormat>();
const labelCache = new Map<string, string>();

function getFormat(language: string): Intl.DateTimeFormat {
  let format = formatsByLanguage.get(language);
  if (!format) {
    format = new Intl.DateTimeFormat([language, 'en'], { dateStyle: 'long', timeZone: 'UTC' });
    formatsByLanguage.set(language, format);
  }
  return format;
}

/** Formats the day that the author wrote, whatever its time and offset. */
export function formatDate(iso: string, language: string): ShownDate {
  const day = iso.slice(0, 10);
  const key = `${language} ${day}`;
  let label = labelCache.get(key);
  if (!label) {
    label = getFormat(language).format(Date.parse(day));
    labelCache.set(key, label);
  }
  return { iso, label };
}
