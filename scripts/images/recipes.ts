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

/** How to make a published file. It is plain data, so it can be remembered, and followed when the bytes are asked for. */
export type Recipe =
  | ({ kind: 'copy'; isCleaned: boolean } & SourceFile)
  | ({ kind: 'stripped'; format: string } & SourceFile)
  | ({ kind: 'resized'; variants: Variant[]; index: number } & SourceFile)
  | { kind: 'card'; title: string; siteTitle: string };

/** Part of the name of each picture that is made, as browsers keep it for good. Raise it when they would look different. */
const LOOK = '1';

export const PICTURES: Memo<Blobs<null>> = { name: 'pictures', codec: blobsCodec() };

/** A photo is large while it is worked on, so only a few are at once. */
export const limitConcurrency = pLimit(MAX_THREADS * 2);

/** All widths of a picture are made together, and have one key. */
export function keyOfRecipe(recipe: Recipe): string {
  return hashOf(LOOK, JSON.stringify({ ...recipe, file: undefined, index: undefined }));
}

async function draw(
  recipe: Exclude<Recipe, { kind: 'copy' }>,
  location: SiteLocation,
): Promise<Uint8Array[]> {
  if (recipe.kind === 'card')
    return [await (await import('./social-card.js')).drawSocialCard(recipe.title, recipe.siteTitle)];
  const { resize, stripMetadata } = await import('./transform.js');
  const bytes = readUnchanged(location, recipe.file, recipe.hash);
  return recipe.kind === 'resized'
    ? resize(bytes, recipe.variants)
    : [await stripMetadata(bytes, recipe.format)];
}

/** Makes a picture unless the cache has it, and gives a way to its bytes. */
export async function prepareMedia(
  task: Task,
  recipe: Recipe,
): Promise<() => Uint8Array | Promise<Uint8Array>> {
  const location = siteLocation(task);
  if (recipe.kind === 'copy')
    return async () => {
      const bytes = readUnchanged(location, recipe.file, recipe.hash);
      const cleaning = recipe.isCleaned
        ? (await import('./camera-data/remove.js')).removeCameraData(bytes)
        : undefined;
      return cleaning && 'cleaned' in cleaning ? cleaning.cleaned : bytes;
    };
  const parts = await task.memoize(PICTURES, keyOfRecipe(recipe), async () =>
    (await limitConcurrency(() => draw(recipe, location))).map((bytes) => ({
      about: null,
      bytes: () => bytes,
    })),
  );
  return (parts[recipe.kind === 'resized' ? recipe.index : 0] as Blobs<null>[number]).bytes;
}
