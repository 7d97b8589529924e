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
import { versionsInAllLanguages } from './translations-of.js';

/** Whether a file that the deleted one holds back is its own: not its original, its original's note, or a namesake. */
function goesAlong(inventory: Inventory, deleted: Source, other: Source): boolean {
  const mainLanguage = inventory.site.config.locales[0].language;
  const language = inventory.languageOf(deleted.file);
  const versions = versionsInAllLanguages(inventory, deleted);
  if (other.updateOf || (other.slug === deleted.slug && !versions.includes(other))) return false;
  const hasOriginal =
    language !== mainLanguage && versions.some(({ file }) => inventory.languageOf(file) === mainLanguage);
  return !hasOriginal || inventory.languageOf(other.file) === language;
}

/** The file, its updates, and the files that would be published without it. */
function filesToDelete(inventory: Inventory, file: string): string[] {
  const deleted = inventory.files.get(file)?.source;
  if (!deleted) return [file];
  const going = new Set([file]);
  // A note that goes may have kept another note private, so this is repeated until no more go.
  for (let count = 0; count < going.size;) {
    count = going.size;
    for (const source of inventory.sources) if (going.has(source.updateOf ?? '')) going.add(source.file);
    const staying = [...inventory.files.values()].filter(({ source }) => !going.has(source.file));
    const standings = new Visibility(staying, inventory.task);
    for (const { source } of staying) {
      if (!isMoreExposed(standings.exposureOf(source.file), inventory.visibility.exposureOf(source.file)))
        continue;
      if (goesAlong(inventory, deleted, source)) going.add(source.file);
    }
  }
  // If a file that stays would be published, the deletion is refused.
  return [...going];
}

function heldBackAmong(inventory: Inventory, files: string[]): HeldBackFiles {
  const heldBack: HeldBackFiles = {};
  for (const file of files) {
    const summary = inventory.files.get(file);
    const exposure = inventory.visibility.exposureOf(file);
    // A post with a date of its own may well come due in the bin.
    const waitsForOther = !summary?.hasFrontMatter || summary.source.updateOf !== undefined;
    if (exposure === 'private' || (exposure === 'scheduled' && waitsForOther)) heldBack[file] = exposure;
  }
  return heldBack;
}

export function deletePost(
  inventory: Inventory,
  content: ContentFiles,
  file: string,
  lookAgain: () => Promise<Inventory>,
): Promise<BinEntry> {
  const removed = filesToDelete(inventory, file);
  return moveToBin(content, removed, heldBackAmong(inventory, removed), async () => {
    refuseSideEffects(inventory, await lookAgain(), { removed });
  });
}

export function restorePost(
  inventory: Inventory,
  content: ContentFiles,
  id: string,
  lookAgain: () => Promise<Inventory>,
): Promise<void> {
  const { files } = findInBin(content.root, id);
  const heldBack = readHeldBack(content.root, id);
  return restoreFromBin(content, id, async () => {
    const after = await lookAgain();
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
