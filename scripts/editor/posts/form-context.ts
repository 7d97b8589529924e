import type { Collection } from '../../config/collections.js';
import { indexBy } from '../../index-by.js';
import type { Post } from '../../site/posts/post.js';
import type { Site } from '../../site/site.js';
import type { FormContext } from '../front/form.js';
import type { ContentFiles } from '../store/content-files.js';

/** The form offers a custom key if at least this share of the collection's newest posts have it. */
const MIN_COMMON_SHARE = 0.25;
const SAMPLE_SIZE = 40;

/** True for a scalar, or a list of scalars. */
const isFlat = (value: unknown): boolean => [value].flat().every((item) => typeof item !== 'object');

/** The custom keys that many of these posts have, each with a value that shows its type. */
function findCommonKeys(posts: Post[]): Record<string, unknown> {
  const entries = posts.flatMap(({ fields }) => Object.entries(fields.customKeys));
  const entriesByKey = indexBy(entries, ([key]) => [key]);
  const examples = [...entriesByKey.values()]
    .filter((uses) => uses.length >= posts.length * MIN_COMMON_SHARE)
    .map((uses) => uses.find(([, value]) => isFlat(value)))
    .filter((example) => example !== undefined);
  return Object.fromEntries(examples);
}

export function createFormContext({ posts, config }: Site, content: ContentFiles, file: string): FormContext {
  // This refuses anything but a Markdown file in a collection.
  content.markdownPathOf(file);
  const collection = content.collectionOf(file) as Collection;
  const newest = posts
    .filter((post) => post.collection === collection && post.file !== file)
    .slice(0, SAMPLE_SIZE);
  const inherited = posts.find((post) => post.file === file)?.source.inherited;
  return { file, config, collection, inherited, commonKeys: findCommonKeys(newest) };
}
