import { posix } from 'node:path';
import type { Config } from '../../config/config.js';
import { findLocale } from '../../config/locales.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { Source } from '../../sources/source.js';
import type { Inventory } from './inventory.js';

/** A file's path as it is spelt, with its date, but without its language and ending. */
function stemOf({ file, collection, isMain }: Source, { collections, locales }: Config): string {
  const dir = collections.find(({ name }) => name === collection)?.dir ?? '';
  const parts = posix.relative(dir, file).replace(MARKDOWN_ENDING, '').split('/');
  const name = parts.pop() ?? '';
  if (findLocale(locales, parts[0])) parts.shift();
  if (isMain) return parts.join('/');
  const { name: bare, ext: suffix } = posix.parse(name);
  return [...parts, findLocale(locales, suffix.slice(1)) ? bare : name].join('/');
}

/**
 * A post's file and those of its translations. Two posts may have one slug: `2023-12-31-review.md` and
 * `2024-12-31-review.md`, or two Unicode forms of a name. Then a translation is of the one that is spelt as it is.
 */
export function versionsInAllLanguages(inventory: Inventory, source: Source): Source[] {
  const { config } = inventory.site;
  const namesakes = inventory.sources.filter(
    (other) => other.collection === source.collection && other.slug === source.slug && !other.updateOf,
  );
  const languages = new Set(namesakes.map(({ file }) => inventory.languageOf(file)));
  if (languages.size === namesakes.length) return namesakes;
  return namesakes.filter((other) => {
    const sharesFolder =
      source.isMain && other.isMain && posix.dirname(other.file) === posix.dirname(source.file);
    if (other === source || sharesFolder) return true;
    const isInOtherLanguage = inventory.languageOf(other.file) !== inventory.languageOf(source.file);
    return isInOtherLanguage && stemOf(other, config) === stemOf(source, config);
  });
}
