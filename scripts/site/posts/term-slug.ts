import { hashOf } from '../../disk/hash.js';

const MAX_SLUG_LENGTH = 60;

/** The signs that every slug spells out. */
const SLUG_WORDS: Record<string, string> = { '+': '-plus-', '#': '-sharp-', '&': '-and-' };

/** The signs that only a key spells out. A sign that is not listed is written as its code point. */
const KEY_WORDS: Record<string, string> = {
  '*': 'star',
  '!': 'bang',
  '?': 'question',
  '-': 'minus',
  "'": 'prime',
  '@': 'at',
  $: 'dollar',
  '%': 'percent',
};

const SYMBOL = /[*!?@%′$<=>^|~\p{Sc}\p{Sm}]/u;
const TRAILING_MINUS = /(?<=\S)-(?=-*$)/u;
const LEADING_MINUS = /^-(?=\S)/u;
const PRIMES_AFTER_ONE_CHARACTER = /(?<=^.)'+$/u;
/** Signs that belong to the name, and don't just stand between its words. */
const MEANINGFUL_SIGN = new RegExp(
  [SYMBOL, TRAILING_MINUS, LEADING_MINUS, PRIMES_AFTER_ONE_CHARACTER].map(({ source }) => source).join('|'),
  'gu',
);

const slugCache = new Map<string, string>();
const keyCache = new Map<string, string>();

/** A term's URL segment. Letter case and punctuation don't tell terms apart, but `C`, `C++` and `C#` stay distinct. */
export function termSlug(term: string): string {
  const slug = slugCache.get(term) ?? makeSlug(term);
  slugCache.set(term, slug);
  return slug;
}

/** The key that tells terms apart. It is the slug with all signs spelt out, such as `a-star` for `A*`. */
export function termKey(term: string): string {
  const key = keyCache.get(term) ?? makeKey(term);
  keyCache.set(term, key);
  return key;
}

function spellOut(sign: string): string {
  // The slug spells this sign out itself.
  if (sign === '+') return sign;
  const word =
    KEY_WORDS[sign] ?? Array.from(sign, (character) => character.codePointAt(0)?.toString(16)).join('');
  return ` ${word} `;
}

function makeKey(term: string): string {
  const hasLetterOrDigit = /[\p{L}\p{N}]/u.test(term);
  return termSlug(hasLetterOrDigit ? term.replace(MEANINGFUL_SIGN, spellOut) : term);
}

function makeSlug(term: string): string {
  const lowerCase = term.normalize('NFC').toLowerCase();
  const slug = lowerCase
    .replace(/^#(?=.)|['’]/g, '')
    .replace(/^\.(?=\p{L})/u, 'dot-')
    .replace(/[+#&]/g, (sign) => SLUG_WORDS[sign] ?? '')
    .replace(/[^\p{L}\p{N}\p{M}\p{Extended_Pictographic}]+/gu, '-')
    .replace(/^-|-$/g, '');
  const characters = Array.from(slug);
  const hasBaseCharacter = /[^\p{M}]/u.test(slug);
  if (hasBaseCharacter && characters.length <= MAX_SLUG_LENGTH) return slug;
  // A hash keeps the slug distinct where it is cut short, or where nothing of the term is left.
  const start = characters.slice(0, MAX_SLUG_LENGTH - 10).join('');
  const hash = hashOf(lowerCase).slice(0, 8);
  return start ? `${start}-${hash}` : hash;
}
