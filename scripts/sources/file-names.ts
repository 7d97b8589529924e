export const MARKDOWN_ENDING = /\.(?:md|markdown|mkd|mkdn|mkdown|mdown|mdwn|mdtxt|mdtext)$/i;

const DATE_PREFIX = /^\d{4}-\d\d?-\d\d?-(?=.)/;

export function datePrefixOf(name: string): string {
  return DATE_PREFIX.exec(name)?.[0] ?? '';
}

export function withoutDatePrefix(name: string): string {
  return name.replace(DATE_PREFIX, '');
}
