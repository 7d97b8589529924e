import { looksLikeDate } from './dates.js';
import { keyGroup } from './key-names.js';
import { asText } from './key-reader.js';
import type { ParsedValues } from './parsed-values.js';
import { isPictureUnderOtherName } from './picture-field.js';

function givesPostDate(group: string, value: unknown): boolean {
  return group === 'published'
    ? looksLikeDate(asText(value) ?? '')
    : /^(?:publishdate|created)$/i.test(group);
}

/** The groups that a key sets: its own, and `date` or `image` if its value serves as one of those. */
function groupsSetBy([key, value]: [string, unknown]): string[] {
  const group = keyGroup(key);
  return [
    group,
    ...(givesPostDate(group, value) ? ['date'] : []),
    ...(isPictureUnderOtherName(key, value) ? ['image'] : []),
  ];
}

/** Adds default front matter, for the keys that the post does not set under any name. */
export function withDefaults(front: ParsedValues, defaults: Record<string, unknown>): ParsedValues {
  if (Object.keys(defaults).length === 0) return front;
  const groupsSetByPost = new Set(Object.entries(front.asTyped).flatMap(groupsSetBy));
  const applicable = Object.fromEntries(
    Object.entries(defaults).filter(([key, value]) => {
      // A default `publishDate` holds posts back, so it applies even to a post that has a date.
      const group = keyGroup(key);
      const isOnlyDate = group !== 'publishDate' && givesPostDate(group, value);
      return !groupsSetByPost.has(group) && !(isOnlyDate && groupsSetByPost.has('date'));
    }),
  );
  return {
    lines: front.lines,
    values: { ...applicable, ...front.values },
    asTyped: { ...applicable, ...front.asTyped },
  };
}
