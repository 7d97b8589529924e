import { posix } from 'node:path';
import { asText } from '../../front-matter/key-reader.js';
import type { Values } from '../foreign-site.js';

/** A number before the name of a doc or its folder only sets the order. */
const NUMBER_PREFIX = /(?<=^|\/)\d+\s*[-_.]+\s*(?=[^-_.\s\d])/g;
const ACRONYM_WORD_OR_NUMBER = /\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}\p{M}]+|\d+/gu;

/** Matches lodash's `kebabCase`, which also separates letters from digits. */
export function kebabCase(text: string): string {
  const unaccented = text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]|['’]/g, '')
    .normalize('NFC');
  const words = unaccented.match(ACRONYM_WORD_OR_NUMBER) ?? [];
  return words.join('-').toLowerCase();
}

/** A date anywhere in a post's path comes first in its URL. */
export function postSlug(filePath: string): string {
  const path = filePath.replace(/\/index$/, '');
  const match = [...path.matchAll(/\d{4}[-/]\d\d?[-/]\d\d?[-/]?/g)].at(-1);
  if (!match) return path;
  const [date] = match;
  const dateFolders = date.replace(/[-/]$/, '').replaceAll('-', '/');
  const pathWithoutDate = path.slice(0, match.index) + path.slice(match.index + date.length);
  return `${dateFolders}/${pathWithoutDate}`;
}

export function docSlug(filePath: string, front: Values): string {
  const path = filePath.replace(NUMBER_PREFIX, '');
  const folder = posix.dirname(path);
  const name = posix.basename(path);
  const slug = asText(front.slug);
  if (slug) return slug.startsWith('/') ? slug : posix.join(folder, slug);
  const isIndex =
    /^(?:index|readme)$/i.test(name) || name.toLowerCase() === posix.basename(folder).toLowerCase();
  return isIndex ? `${folder}/` : posix.join(folder, asText(front.id) ?? name);
}
