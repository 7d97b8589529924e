import { codeStamp } from '../disk/installation.js';
import { hashOf } from '../disk/hash.js';
import type { MediaFile } from '../images/media-library.js';
import { prepareMedia, type Recipe } from '../images/recipes.js';
import { indexBy } from '../index-by.js';
import { ProblemError, reasonOf, warning } from '../problems/problem.js';
import { defineOutput } from './output.js';

/** Only a picture that is made on demand gets here; a build has met its fault as it linked the post. */
function unreadable(recipe: Recipe, cause: unknown): never {
  if (cause instanceof ProblemError || recipe.kind === 'card') throw cause;
  throw new ProblemError(
    warning(recipe, `It can't be read as a picture: ${reasonOf(cause)}.`, 'Export it again, or replace it.'),
  );
}

/** The pictures and other files that posts and the config refer to. */
export const media = defineOutput({
  name: 'a post',
  group: 'content',
  deferredFolder: 'media/',
  deferredFiles(site) {
    const uses = [...site.media, ...[...site.bodies.values()].flatMap(({ linked }) => linked.media)];
    const stamp = codeStamp();
    return [...indexBy(uses, ({ path }) => [path])].map(([path, all]) => {
      const { recipe } = all[0] as MediaFile;
      const owners = new Set(all.map(({ owner }) => owner));
      return {
        path,
        immutable: true,
        owners: owners.has(undefined) ? undefined : ([...owners] as string[]).sort(),
        hash: () => hashOf(recipe.kind === 'copy' ? '' : stamp, path),
        make: async ({ task }) =>
          (await prepareMedia(task, recipe).catch((cause: unknown) => unreadable(recipe, cause)))(),
      };
    });
  },
});
