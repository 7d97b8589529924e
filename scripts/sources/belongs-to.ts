import { posix } from 'node:path';
import { datePrefixOf } from './file-names.js';
import type { Source } from './source.js';

/** The slugs that the post's own folder may have: `2024-01-15-a.md` has both `a/` and `2024-01-15-a/`. */
function folderSlugsOf({ file, slug, isMain }: Source): string[] {
  const date = isMain ? '' : datePrefixOf(posix.basename(file));
  return date ? [slug, posix.join(posix.dirname(slug), date + posix.basename(slug))] : [slug];
}

/** Whether the file is a translation of the post, or lies in the post's own folder or below it. */
export function belongsTo({ collection, slug }: Source, post: Source): boolean {
  if (collection !== post.collection) return false;
  if (slug === post.slug) return true;
  const path = slug.toLowerCase();
  return folderSlugsOf(post).some((folderSlug) => {
    const folder = folderSlug.toLowerCase();
    return path.startsWith(`${folder}/`) || (folderSlug !== post.slug && path === folder);
  });
}
