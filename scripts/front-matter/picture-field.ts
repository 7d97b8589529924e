import { isRecord } from '../config/is-record.js';
import { POSSIBLE_IMAGE_KEYS, KEY_NAMES } from './key-names.js';
import { asText, normalizeKey, type Field, type KeyReader } from './key-reader.js';

export type PictureField = Field<string> & { alt: string };

const PICTURE_ENDING = String.raw`\.(?:jpe?g|jfif|png|gif|webp|avif|svg|tiff?|hei[cf])(?:[?#]|$)`;
const WEB_URL = String.raw`^https?:\/\/\S+$`;
const PICTURE = new RegExp(`${PICTURE_ENDING}|${WEB_URL}`, 'i');
const INNER_NAMES = new Set(
  [...KEY_NAMES.image, ...POSSIBLE_IMAGE_KEYS, 'src', 'path', 'url', 'file', 'filename', 'overlay_image'].map(
    normalizeKey,
  ),
);

const firstItemOf = (value: unknown): unknown => (Array.isArray(value) ? value[0] : value);
/** Returns the value as text, without the brackets of a wiki link. */
const asFileName = (value: unknown): string | undefined => asText(value)?.replace(/^!?\[\[(.*)\]\]$/, '$1');

/** The picture in a value such as `a.png`, `{ file: a.png }` or `{ header: { src: a.png } }`. */
function findPicture(fieldValue: unknown, alt?: string): { value: string; alt?: string } | undefined {
  const first = firstItemOf(fieldValue);
  if (!isRecord(first)) {
    const value = asFileName(first);
    return value && PICTURE.test(value) ? { value, alt } : undefined;
  }
  return Object.entries(first)
    .filter(([key]) => INNER_NAMES.has(normalizeKey(key)))
    .map(([, inner]) => findPicture(inner, asText(first.alt) ?? alt))
    .find(Boolean);
}

export function isPictureUnderOtherName(key: string, value: unknown): boolean {
  return (
    POSSIBLE_IMAGE_KEYS.some((name) => normalizeKey(name) === normalizeKey(key)) &&
    findPicture(value) !== undefined
  );
}

export function readPicture(keys: KeyReader): PictureField | undefined {
  const altOrDefault = (alt: string | undefined): string =>
    alt ?? keys.takeText(...KEY_NAMES.imageAlt)?.value ?? '';
  for (const field of keys.peek(...KEY_NAMES.image)) {
    const first = firstItemOf(field.value);
    const details = isRecord(first) ? first : { src: first };
    const value = asFileName(details.src ?? details.image ?? details.path ?? details.url);
    if (value === undefined || /^(?:true|false)$/i.test(value)) continue;
    if (!Array.isArray(field.value)) keys.take(field);
    return { ...field, value, alt: altOrDefault(asText(details.alt)) };
  }
  // These stay in `meta` too, where an owner's code may read them.
  for (const field of keys.peek(...KEY_NAMES.image, ...POSSIBLE_IMAGE_KEYS)) {
    const picture = findPicture(field.value);
    if (picture) return { ...field, value: picture.value, alt: altOrDefault(picture.alt) };
  }
  return undefined;
}
