/** Matches any one of the patterns, which are tried in order. Their own flags are ignored. */
export function anyOf(patterns: RegExp[], flags = ''): RegExp {
  return new RegExp(`(?:${patterns.map(({ source }) => source).join('|')})`, flags);
}

/** Matches the patterns one after another. Their own flags are ignored. */
export function sequence(patterns: RegExp[], flags = ''): RegExp {
  return new RegExp(patterns.map(({ source }) => `(?:${source})`).join(''), flags);
}
