import { codeStamp } from '../disk/installation.js';
import { hashOf } from '../disk/hash.js';
import type { Task } from '../engine/step.js';
import type { MediaFile } from '../images/media-library.js';
import { prepareMedia, type Recipe } from '../images/recipes.js';
import { indexBy } from '../index-by.js';
import { ProblemError, reasonOf, warning } from '../problems/problem.js';
import { type Content, defineOutput, type PlannedFile } from './output.js';

async function makeMediaFile(recipe: Recipe, task: Task): Promise<Content> {
  let read: Awaited<ReturnType<typeof prepareMedia>>;
  try {
    read = await prepareMedia(task, recipe);
  } catch (cause) {
    // Only a picture that is made on demand fails here. A build has already found the fault while linking the post.
    if (cause instanceof ProblemError || recipe.kind === 'card') throw cause;
    const message = `It can't be read as a picture: ${reasonOf(cause)}.`;
    throw new ProblemError(warning(recipe, message, 'Export it again, or replace it.'));
  }
  return read();
}

/** The URLs of the posts that use a file. A file that the config uses has no owners, as it outlives any post. */
function findOwners(uses: MediaFile[]): string[] | undefined {
  const owners = new Set<string>();
  for (const { owner } of uses) {
    if (owner === undefined) return undefined;
    owners.add(owner);
  }
  return [...owners].sort();
}

/** The pictures and other files that posts and the config refer to. */
export const media = defineOutput({
  name: 'a post',
  group: 'content',
  deferredFolder: 'media/',
  deferredFiles(site) {
    const usesInBodies = [...site.bodies.values()].flatMap(({ linked }) => linked.media);
    const usesByPath = indexBy([...site.media, ...usesInBodies], ({ path }) => [path]);
    const stamp = codeStamp();
    return [...usesByPath].map(([path, uses]): PlannedFile => {
      const { recipe } = uses[0] as MediaFile;
      return {
        path,
        immutable: true,
        owners: findOwners(uses),
        hash: () => hashOf(recipe.kind === 'copy' ? '' : stamp, path),
        make: ({ task }) => makeMediaFile(recipe, task),
      };
    });
  },
});
