import { isRecord } from '../../config/is-record.js';
import { asText, KeyReader } from '../../front-matter/key-reader.js';
import type { ParsedValues } from '../../front-matter/parsed-values.js';
import { readPublication } from '../../front-matter/publication.js';
import type { Problem } from '../../problems/problem.js';
import type { Values } from '../foreign-site.js';
import { PICTURE_FILE } from '../text/call.js';
import { pickText, asRecord } from './data.js';
import { toIsoDate } from './dates.js';

type Entry = [key: string, value: unknown];

const MAX_KEY_DEPTH = 4;
const DATE_KEY = /date|publish|created|posted|time$/i;
const OTHER_DATE_KEY = /updat|modif|expir|unpub|end|last|edit|comment|due/i;
const PICTURE_KEY = /cover|image|img|thumb|hero|banner|feature|header|poster/i;
const OTHER_PICTURE_KEY = /author|avatar|icon|logo|gallery/i;
const PICTURE_URL_KEY = /(?:cover|image|img|thumbnail|banner)(?:\.?(?:src|url))?$/i;

/** Wraps plain values for Postfold's own readers of front matter. */
export function toParsedValues(values: Values): ParsedValues {
  return { values, asTyped: values, lines: {} };
}

/** True if the front matter lets a page be seen today. Front matter that can't be read does not. */
export function isPublicNow(front: Values): boolean {
  const problems: Problem[] = [];
  const reader = new KeyReader(toParsedValues(front), '', problems);
  const { draft, notBefore, notAfter } = readPublication(reader, false);
  const isInFuture = ({ value }: { value: string }): boolean =>
    Date.parse(toIsoDate(value) ?? '') > Date.now();
  return !draft && problems.length === 0 && !notBefore.some(isInFuture) && notAfter.every(isInFuture);
}

function childEntries(value: unknown): Entry[] {
  const records = Array.isArray(value) ? value.filter(isRecord) : [asRecord(value)];
  return records.flatMap((record): Entry[] => {
    // Analog's `meta` is a list of tags for the head, each with a name and a content.
    if (record.content) return [[pickText(record, 'property', 'name') ?? '', record.content]];
    return Object.entries(record);
  });
}

/** Lists each value with its dotted key, the outer values first. */
function flatten(front: Values): Entry[] {
  const entries: Entry[] = Object.entries(front);
  // The loop also visits the entries that it appends.
  for (const [key, value] of entries) {
    if (key.split('.').length >= MAX_KEY_DEPTH) continue;
    for (const [name, child] of childEntries(value)) entries.push([`${key}.${name}`, child]);
  }
  return entries;
}

/** The key with the lowest rank is tried first. */
function rankDateKey(key: string): number {
  if (/^date$/i.test(key)) return 0;
  return /pub/i.test(key) ? 1 : 2;
}

/** Finds a post's date under whatever name its author gave it. */
export function findDate(front: Values, timeZone?: string): string | undefined {
  return flatten(front)
    .filter(([key]) => DATE_KEY.test(key) && !OTHER_DATE_KEY.test(key))
    .sort(([a], [b]) => rankDateKey(a) - rankDateKey(b))
    .map(([, value]) => toIsoDate(value, timeZone))
    .find(Boolean);
}

export function findCoverPicture(front: Values): string | undefined {
  const candidates = flatten(front)
    .filter(([key]) => PICTURE_KEY.test(key) && !OTHER_PICTURE_KEY.test(key))
    .map(([key, value]) => ({ key, url: asText(value) ?? '' }));
  const cover =
    candidates.find(({ url }) => PICTURE_FILE.test(url)) ??
    // The addresses of a picture service have no extension, so there the key must say that it is a picture.
    candidates.find(({ key, url }) => PICTURE_URL_KEY.test(key) && /^https?:\/\/\S+$/.test(url));
  return cover?.url;
}
