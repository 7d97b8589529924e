import { posix } from 'node:path';
import { belongsTo } from './belongs-to.js';
import { MARKDOWN_ENDING } from './file-names.js';
import type { SiteFiles } from './site-files.js';
import type { Source } from './source.js';

/** Each folder that holds one of the files, and those above it up to `top`. */
function foldersOf(sources: Source[], top: string): string[] {
  const folders = new Set([top]);
  for (const { file } of sources)
    for (let path = posix.dirname(file); !folders.has(path); path = posix.dirname(path)) folders.add(path);
  return [...folders];
}

/** An `_index.md` describes a section, whose posts are published. */
function isSkippedPost(name: string): boolean {
  return name.startsWith('_') && MARKDOWN_ENDING.test(name) && !/^_(?:index|readme)\./i.test(name);
}

/**
 * Marks the files that lie in the folder of a post such as `_trip.md`.
 * @param sources are those of the one collection in `dir`.
 */
export function markSkippedOwners(
  sources: Source[],
  dir: string,
  folder: SiteFiles,
  describe: (file: string) => Source,
): Source[] {
  const skipped = foldersOf(sources, dir).flatMap((path) =>
    folder
      .names(path === '.' ? '' : path)
      .filter(isSkippedPost)
      .map((name) => ({
        file: posix.join(path, name),
        post: describe(posix.join(path, name.replace(/^_+/, ''))),
      })),
  );
  if (skipped.length === 0) return sources;
  // Beside a post of the same name, the skipped file is only an old copy or a fragment of it.
  const nameOf = ({ slug, language = '' }: Source): string => `${language}/${slug}`;
  const names = new Set(sources.map(nameOf));
  const owners = skipped.filter(({ post }) => !names.has(nameOf(post)));
  return sources.map((source) => {
    const owner = owners.find(({ post }) => belongsTo(source, post));
    return owner ? { ...source, skippedOwner: owner.file } : source;
  });
}
