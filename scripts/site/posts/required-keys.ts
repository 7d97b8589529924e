import { valueAt } from '../../../src/model/query.js';
import { keyGroup } from '../../front-matter/key-names.js';
import { error, type Problem } from '../../problems/problem.js';
import type { Post } from './post.js';

function isEmpty(value: unknown): boolean {
  if (Array.isArray(value)) return value.length === 0;
  return value === undefined || value === null || value === '';
}

/**
 * Reports each key that the post's collection requires and the post lacks.
 * @param title is the title that the author wrote. `post.meta.title` can't tell, because it has a fallback.
 */
export function checkRequiredKeys(post: Post, title: string | undefined, problems: Problem[]): void {
  const { fields, meta, collection } = post;
  const values: Record<string, unknown> = { ...meta, title, image: fields.image, slug: fields.slug };
  for (const key of collection.required) {
    const value = values[keyGroup(key)] ?? (key === 'title' ? undefined : valueAt(meta, key));
    if (!isEmpty(value)) continue;
    const message = `The collection "${collection.name}" requires "${key}", which this post lacks.`;
    problems.push(error(post.source, message, 'Add it to the front matter.'));
  }
}
