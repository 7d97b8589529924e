/** Formats a time in the browser's locale and time zone. A value that is not a valid time is returned as it is. */
export function formatDateTime(time: number | string): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime())
    ? String(time)
    : date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}
