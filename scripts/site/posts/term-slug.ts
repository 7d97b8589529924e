import { hashOf } from '../../disk/hash.js';

const SPOKEN: Record<string, string> = { '+': '-plus-', '#': '-sharp-', '&': '-and-' };
const LONGEST = 60;

const slugs = new Map<string, string>();
const keys = new Map<string, string>();

/** A term's part of a URL. Letter case and punctuation don't tell terms apart, but `C`, `C++` and `C#` stay three. */
export function termSlug(term: string): string {
  const slug = slugs.get(term) ?? makeSlug(term);
  slugs.set(term, slug);
  return slug;
}

const SIGNS: Record<string, string> = {
  '*': 'star',
  '!': 'bang',
  '?': 'question',
  '-': 'minus',
  "'": 'prime',
  '@': 'at',
  $: 'dollar',
  '%': 'percent',
};
/** Signs that are a part of the name, and don't just stand between its words. */
const MEANINGFUL = /[*!?@%′$<=>^|~\p{Sc}\p{Sm}]|(?<=\S)-(?=-*$)|^-(?=\S)|(?<=^.)'+$/gu;

/** What tells terms apart: the slug with all its signs spelt out, such as `a-star` for `A*`. */
export function termKey(term: string): string {
  const key = keys.get(term) ?? makeKey(term);
  keys.set(term, key);
  return key;
}

function makeKey(term: string): string {
  if (!/[\p{L}\p{N}]/u.test(term)) return termSlug(term);
  return termSlug(
    term.replace(MEANINGFUL, (sign) =>
      sign === '+'
        ? sign
        : ` ${SIGNS[sign] ?? Array.from(sign, (one) => one.codePointAt(0)?.toString(16)).join('')} `,
    ),
  );
}

function makeSlug(term: string): string {
  const lower = term.normalize('NFC').toLowerCase();
  const slug = lower
    .replace(/^#(?=.)|['’]/g, '')
    .replace(/^\.(?=\p{L})/u, 'dot-')
    .replace(/[+#&]/g, (sign) => SPOKEN[sign] ?? '')
    .replace(/[^\p{L}\p{N}\p{M}\p{Extended_Pictographic}]+/gu, '-')
    .replace(/^-|-$/g, '');
  const characters = Array.from(slug);
  if (/[^\p{M}]/u.test(slug) && characters.length <= LONGEST) return slug;
  return [characters.slice(0, LONGEST - 10).join(''), hashOf(lower).slice(0, 8)].filter(Boolean).join('-');
}
