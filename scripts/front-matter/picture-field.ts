import { isRecord } from '../config/is-record.js';
import { POSSIBLE_IMAGE_KEYS, KEY_NAMES } from './key-names.js';
import { asText, normalizeKey, type Field, type KeyReader } from './key-reader.js';

export type PictureField = Field<string> & { alt: string };

const PICTURE = /\.(?:jpe?g|jfif|png|gif|webp|avif|svg|tiff?|hei[cf])(?:[?#]|$)|^https?:\/\/\S+$/i;
const INNER_NAMES = new Set(
  [...KEY_NAMES.image, ...POSSIBLE_IMAGE_KEYS, 'src', 'path', 'url', 'file', 'filename', 'overlay_image'].map(
    normalizeKey,
  ),
);

const firstOf = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);
const nameIn = (value: unknown): string | undefined => asText(value)?.replace(/^!?\[\[(.*)\]\]$/, '$1');

/** The picture in a value such as `a.png`, `{ file: a.png }` or `{ header: { src: a.png } }`. */
function pictureIn(given: unknown, alt?: string): { value: string; alt?: string } | undefined {
  const first = firstOf(given);
  if (!isRecord(first)) {
    const value = nameIn(first);
    return value && PICTURE.test(value) ? { value, alt } : undefined;
  }
  return Object.entries(first)
    .filter(([key]) => INNER_NAMES.has(normalizeKey(key)))
    .map(([, inner]) => pictureIn(inner, asText(first.alt) ?? alt))
    .find(Boolean);
}

export function isPictureUnderOtherName(key: string, value: unknown): boolean {
  return (
    POSSIBLE_IMAGE_KEYS.some((name) => normalizeKey(name) === normalizeKey(key)) &&
    pictureIn(value) !== undefined
  );
}

export function readPicture(keys: KeyReader): PictureField | undefined {
  const described = (alt: string | undefined): string =>
    alt ?? keys.takeText(...KEY_NAMES.imageAlt)?.value ?? '';
  for (const field of keys.peek(...KEY_NAMES.image)) {
    const first = firstOf(field.value);
    const details = isRecord(first) ? first : { src: first };
    const value = nameIn(details.src ?? details.image ?? details.path ?? details.url);
    if (value === undefined || /^(?:true|false)$/i.test(value)) continue;
    if (!Array.isArray(field.value)) keys.take(field);
    return { ...field, value, alt: described(asText(details.alt)) };
  }
  // These stay in `meta` too, where an owner's code may read them.
  for (const field of keys.peek(...KEY_NAMES.image, ...POSSIBLE_IMAGE_KEYS)) {
    const found = pictureIn(field.value);
    if (found) return { ...field, value: found.value, alt: described(found.alt) };
  }
  return undefined;
}
