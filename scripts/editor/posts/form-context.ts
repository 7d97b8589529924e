import type { Collection } from '../../config/collections.js';
import { indexBy } from '../../index-by.js';
import type { Post } from '../../site/posts/post.js';
import type { Site } from '../../site/site.js';
import type { FormContext } from '../front/form.js';
import type { ContentFiles } from '../store/content-files.js';

/** Of a collection's newest posts, this share must have a key for a form to offer it. */
const USUAL_SHARE = 0.25;
const POSTS_LOOKED_AT = 40;

function usualKeysOf(posts: Post[]): Record<string, unknown> {
  const byKey = indexBy(
    posts.flatMap(({ fields }) => Object.entries(fields.customKeys)),
    ([key]) => [key],
  );
  const isPlain = (value: unknown): boolean => [value].flat().every((item) => typeof item !== 'object');
  return Object.fromEntries(
    [...byKey.values()].flatMap((uses) =>
      uses.length >= posts.length * USUAL_SHARE ? uses.filter(([, value]) => isPlain(value)).slice(0, 1) : [],
    ),
  );
}

export function formContextOf({ posts, config }: Site, content: ContentFiles, file: string): FormContext {
  content.markdownPathOf(file);
  const collection = content.collectionOf(file) as Collection;
  const newest = posts
    .filter((post) => post.collection === collection && post.file !== file)
    .slice(0, POSTS_LOOKED_AT);
  const inherited = posts.find((post) => post.file === file)?.source.inherited;
  return { file, config, collection, inherited, commonKeys: usualKeysOf(newest) };
}
