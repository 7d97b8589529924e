import { posix } from 'node:path';
import type { Config } from '../../config/config.js';
import { findLocale } from '../../config/locales.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { Source } from '../../sources/source.js';
import type { Inventory } from './inventory.js';

/** A file's path as it is spelt, with its date, but without its language and ending. */
function languageNeutralPath({ file, collection, isMain }: Source, { collections, locales }: Config): string {
  const dir = collections.find(({ name }) => name === collection)?.dir ?? '';
  const segments = posix.relative(dir, file).replace(MARKDOWN_ENDING, '').split('/');
  const name = segments.pop() ?? '';
  if (findLocale(locales, segments[0])) segments.shift();
  if (isMain) return segments.join('/');
  const { name: bareName, ext: suffix } = posix.parse(name);
  return [...segments, findLocale(locales, suffix.slice(1)) ? bareName : name].join('/');
}

/**
 * A post's file and those of its translations. Two posts may have one slug: `2023-12-31-review.md` and
 * `2024-12-31-review.md`, or two Unicode forms of a name. A translation then belongs to the post whose
 * path is spelt like its own.
 */
export function findLanguageVersions(inventory: Inventory, source: Source): Source[] {
  const { config } = inventory.site;
  const sameSlug = inventory.sources.filter(
    (other) => other.collection === source.collection && other.slug === source.slug && !other.updateOf,
  );
  const languages = new Set(sameSlug.map(({ file }) => inventory.languageOf(file)));
  if (languages.size === sameSlug.length) return sameSlug;
  return sameSlug.filter((other) => {
    const sharesFolder =
      source.isMain && other.isMain && posix.dirname(other.file) === posix.dirname(source.file);
    if (other === source || sharesFolder) return true;
    const isInOtherLanguage = inventory.languageOf(other.file) !== inventory.languageOf(source.file);
    return isInOtherLanguage && languageNeutralPath(other, config) === languageNeutralPath(source, config);
  });
}
