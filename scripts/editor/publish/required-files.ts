import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KeyReader } from '../../front-matter/key-reader.js';
import { readPublication } from '../../front-matter/publication.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { isSectionFile } from '../../sources/sections.js';
import type { Inventory } from '../posts/inventory.js';
import type { ContentFiles } from '../store/content-files.js';

function sectionFilesAbove(root: string, file: string): string[] {
  const folder = posix.dirname(file);
  const names = existsSync(join(root, folder)) ? readdirSync(join(root, folder)) : [];
  const own = names.filter((name) => isSectionFile(name, folder)).map((name) => posix.join(folder, name));
  return folder === '.' ? own : [...own, ...sectionFilesAbove(root, folder)];
}

/** The other files that keep this one off the site, or out of its lists. Committed without them, it would be published. */
export async function filesRequiredInCommit(
  inventory: Inventory,
  content: ContentFiles,
  file: string,
): Promise<string[]> {
  const summary = inventory.files.get(file);
  const { config, root } = content;
  if (!summary) return [];
  const keepers = inventory.filesHoldingBack(file);
  if (inventory.stateOf(file) === 'published' || !summary.fields) return keepers;
  const own = readPublication(
    new KeyReader(await readFrontMatter(content.textOf(file), file, []), file, []),
    false,
  );
  if (own.draft) return keepers;
  const { inherited } = summary.source;
  const isBySection =
    inherited !== undefined && (inherited.draft || Object.keys(inherited.defaults).length > 0);
  const isByConfig = summary.fields.draft && !isBySection;
  return [
    ...keepers,
    ...(isBySection ? sectionFilesAbove(root, file) : []),
    ...(isByConfig ? [config.source.file ?? []].flat() : []),
  ];
}

/** Of the deleted files, those that this deleted one may have kept off the site. */
export function deletionsRequiredInCommit(file: string, deleted: string[]): string[] {
  const stem = file.normalize('NFC').replace(MARKDOWN_ENDING, '');
  const folder = posix.dirname(stem);
  const name = posix.basename(stem).split('.')[0] ?? '';
  const starts = [
    `${stem}#`,
    `${stem}.`,
    ...(/^_?(?:index|readme)$/i.test(name) || name === posix.basename(folder) ? [`${folder}/`] : []),
  ];
  return deleted.filter(
    (other) =>
      other !== file &&
      MARKDOWN_ENDING.test(other) &&
      starts.some((start) => other.normalize('NFC').startsWith(start)),
  );
}
