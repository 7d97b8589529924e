/** In the reader's own zone. What is no time stays as it is. */
export function showMoment(time: number | string): string {
  const date = new Date(time);
  return Number.isNaN(date.getTime())
    ? String(time)
    : date.toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
}
