import { looksLikeDate } from './dates.js';
import { keyGroup } from './key-names.js';
import { asText } from './key-reader.js';
import type { ParsedValues } from './parsed-values.js';
import { isPictureUnderOtherName } from './picture-field.js';

function datesThePost(group: string, value: unknown): boolean {
  return group === 'published'
    ? looksLikeDate(asText(value) ?? '')
    : /^(?:publishdate|created)$/i.test(group);
}

/** What a key settles: its own value under every name, and what it stands in for. */
function groupsSetBy([key, value]: [string, unknown]): string[] {
  const group = keyGroup(key);
  return [
    group,
    ...(datesThePost(group, value) ? ['date'] : []),
    ...(isPictureUnderOtherName(key, value) ? ['image'] : []),
  ];
}

/** Adds default front matter, for the keys that the post does not set under any name. */
export function withDefaults(front: ParsedValues, defaults: Record<string, unknown>): ParsedValues {
  if (Object.keys(defaults).length === 0) return front;
  const own = new Set(Object.entries(front.asTyped).flatMap(groupsSetBy));
  const added = Object.fromEntries(
    Object.entries(defaults).filter(([key, value]) => {
      // A default that holds posts back stays, whatever date a post has.
      const group = keyGroup(key);
      const isOnlyDate = group !== 'publishDate' && datesThePost(group, value);
      return !own.has(group) && !(isOnlyDate && own.has('date'));
    }),
  );
  return {
    lines: front.lines,
    values: { ...added, ...front.values },
    asTyped: { ...added, ...front.asTyped },
  };
}
