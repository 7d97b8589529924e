import pLimit from 'p-limit';
import { readUnchanged, type SiteLocation } from '../disk/read-unchanged.js';
import { blobsCodec, type Blobs } from '../engine/codecs.js';
import { siteLocation } from '../engine/file-hash.js';
import { hashOf } from '../disk/hash.js';
import type { Memo, Task } from '../engine/step.js';
import { MAX_THREADS } from '../engine/threads.js';
import type { Variant } from './transform.js';

/** A file of the site, by its path and the hash of its content. */
export interface SourceFile {
  file: string;
  hash: string;
}

/**
 * Says how to make a published file. It is plain data, so it can be cached, and the file can be made later, when its
 * bytes are requested. Its JSON is hashed into the file's name, so its keys and their order must stay as they are.
 */
export type Recipe =
  | ({ kind: 'copy'; isCleaned: boolean } & SourceFile)
  | ({ kind: 'stripped'; format: string } & SourceFile)
  | ({ kind: 'resized'; variants: Variant[]; index: number } & SourceFile)
  | { kind: 'card'; title: string; siteTitle: string };

/**
 * This is hashed into the name of each rendered picture. Browsers cache those for good, so raise it whenever the
 * same recipe would give a picture that looks different.
 */
const RENDERER_VERSION = '1';

export const PICTURES: Memo<Blobs<null>> = { name: 'pictures', codec: blobsCodec() };

/** A decoded photo takes much memory, so only a few are processed at once. */
export const limitConcurrency = pLimit(MAX_THREADS * 2);

/** All widths of a picture are made together, and have one key. */
export function keyOfRecipe(recipe: Recipe): string {
  return hashOf(RENDERER_VERSION, JSON.stringify({ ...recipe, file: undefined, index: undefined }));
}

async function render(
  recipe: Exclude<Recipe, { kind: 'copy' }>,
  location: SiteLocation,
): Promise<Uint8Array[]> {
  if (recipe.kind === 'card') {
    const { drawSocialCard } = await import('./social-card.js');
    return [await drawSocialCard(recipe.title, recipe.siteTitle)];
  }
  const { resize, stripMetadata } = await import('./transform.js');
  const bytes = readUnchanged(location, recipe.file, recipe.hash);
  return recipe.kind === 'resized'
    ? resize(bytes, recipe.variants)
    : [await stripMetadata(bytes, recipe.format)];
}

/** Renders a picture unless the cache has it, and returns a function that reads its bytes. */
export async function prepareMedia(
  task: Task,
  recipe: Recipe,
): Promise<() => Uint8Array | Promise<Uint8Array>> {
  const location = siteLocation(task);
  if (recipe.kind === 'copy') {
    return async () => {
      const bytes = readUnchanged(location, recipe.file, recipe.hash);
      if (!recipe.isCleaned) return bytes;
      const { removeCameraData } = await import('./camera-data/remove.js');
      const result = removeCameraData(bytes);
      return result && 'cleaned' in result ? result.cleaned : bytes;
    };
  }
  const blobs = await task.memoize(PICTURES, keyOfRecipe(recipe), async () => {
    const pictures = await limitConcurrency(() => render(recipe, location));
    return pictures.map((bytes) => ({ about: null, bytes: () => bytes }));
  });
  const index = recipe.kind === 'resized' ? recipe.index : 0;
  return (blobs[index] as Blobs<null>[number]).bytes;
}
