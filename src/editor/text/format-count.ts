/** Returns "1 file" or "2 files", for a noun whose plural ends in "s". */
export function formatCount(count: number, noun: string): string {
  return count === 1 ? `${count} ${noun}` : `${count} ${noun}s`;
}
