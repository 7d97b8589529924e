import { fail } from '../../problems/problem.js';
import type { Source } from '../../sources/source.js';
import {
  type BinEntry,
  binCopyPath,
  findInBin,
  type HeldBackFiles,
  readHeldBack,
  moveToBin,
  restoreFromBin,
} from '../store/bin.js';
import type { ContentFiles } from '../store/content-files.js';
import type { Inventory } from './inventory.js';
import { refuseSideEffects } from './side-effects.js';
import { isMoreExposed, Visibility } from './visibility.js';
import { findLanguageVersions } from './language-versions.js';

/**
 * True if a file that the deleted post holds back is that post's own. The original of a deleted translation is not,
 * nor are the original's notes, nor is another post with the same slug.
 */
function isDeletedWith(inventory: Inventory, deleted: Source, other: Source): boolean {
  const mainLanguage = inventory.site.config.locales[0].language;
  const language = inventory.languageOf(deleted.file);
  const versions = findLanguageVersions(inventory, deleted);
  if (other.updateOf || (other.slug === deleted.slug && !versions.includes(other))) return false;
  const hasOriginal =
    language !== mainLanguage && versions.some(({ file }) => inventory.languageOf(file) === mainLanguage);
  return !hasOriginal || inventory.languageOf(other.file) === language;
}

/** The file, its updates, and the files that would be published without it. */
function findFilesToDelete(inventory: Inventory, file: string): string[] {
  const deleted = inventory.files.get(file)?.source;
  if (!deleted) return [file];
  const toDelete = new Set([file]);
  // A note that is deleted may have kept another note private, so this is repeated until no more are added.
  let previousSize = 0;
  while (previousSize < toDelete.size) {
    previousSize = toDelete.size;
    for (const source of inventory.sources) {
      if (toDelete.has(source.updateOf ?? '')) toDelete.add(source.file);
    }
    const remaining = [...inventory.files.values()].filter(({ source }) => !toDelete.has(source.file));
    const newVisibility = new Visibility(remaining, inventory.task);
    for (const { source } of remaining) {
      const oldExposure = inventory.visibility.exposureOf(source.file);
      const wouldBeExposed = isMoreExposed(newVisibility.exposureOf(source.file), oldExposure);
      if (wouldBeExposed && isDeletedWith(inventory, deleted, source)) toDelete.add(source.file);
    }
  }
  // If a file that stays would be published, `refuseSideEffects` refuses the deletion later.
  return [...toDelete];
}

function findHeldBackFiles(inventory: Inventory, files: string[]): HeldBackFiles {
  const heldBack: HeldBackFiles = {};
  for (const file of files) {
    const summary = inventory.files.get(file);
    const exposure = inventory.visibility.exposureOf(file);
    // A post with a date of its own may come due while it is in the bin, and is then rightly published.
    const followsOtherPost = !summary?.hasFrontMatter || summary.source.updateOf !== undefined;
    if (exposure === 'private' || (exposure === 'scheduled' && followsOtherPost)) heldBack[file] = exposure;
  }
  return heldBack;
}

export function deletePost(
  inventory: Inventory,
  content: ContentFiles,
  file: string,
  reload: () => Promise<Inventory>,
): Promise<BinEntry> {
  const removed = findFilesToDelete(inventory, file);
  return moveToBin(content, removed, findHeldBackFiles(inventory, removed), async () => {
    refuseSideEffects(inventory, await reload(), { removed });
  });
}

export function restorePost(
  inventory: Inventory,
  content: ContentFiles,
  id: string,
  reload: () => Promise<Inventory>,
): Promise<void> {
  const { files } = findInBin(content.root, id);
  const heldBack = readHeldBack(content.root, id);
  return restoreFromBin(content, id, async () => {
    const after = await reload();
    for (const [index, file] of files.entries()) {
      const oldExposure = heldBack[file];
      if (oldExposure && isMoreExposed(after.visibility.exposureOf(file), oldExposure))
        fail(
          { file },
          'This file was held back when it was deleted. Now it would be published, so it stays in the bin.',
          `Put back the draft that it belongs to first, or take its text from ${binCopyPath(id, index)}.`,
        );
    }
    refuseSideEffects(inventory, after, { added: files });
  });
}
