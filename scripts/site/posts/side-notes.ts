import { posix } from 'node:path';
import type { Fields } from '../../front-matter/fields.js';
import { type Problem, warning } from '../../problems/problem.js';
import type { Source } from '../../sources/source.js';
import type { SummarizedFile } from './post.js';

export function heldBackWarning(note: Source, ownerFile: string): Problem {
  return warning(
    note,
    `This file has no front matter, so it is held back with ${ownerFile}.`,
    'Give it front matter to publish it.',
  );
}

/** True if a file that is named like an update has enough front matter to be a post of its own. */
function isPostItself({ isPostIfItHas }: NonNullable<Source['orphan']>, fields: Fields): boolean {
  const hasAddress = (fields.slug ?? fields.path) !== undefined;
  if (isPostIfItHas === 'address') return hasAddress;
  if (isPostIfItHas === 'title') return hasAddress || fields.title !== undefined;
  return false;
}

/** A file whose post is missing or skipped is left out with a warning, because that post may well be a draft. */
function warningIfOrphaned({ source, fields, hasFrontMatter }: SummarizedFile): Problem | undefined {
  const { orphan, skippedOwner, updateOf } = source;
  if (!fields || updateOf) return undefined;
  if (orphan && !isPostItself(orphan, fields)) {
    return warning(
      source,
      `This is named as an update of ${orphan.postFile}, which is not there, so it is held back.`,
      'Rename it to match its post. If it is a post itself, take the "#" out of its name.',
    );
  }
  return skippedOwner && !hasFrontMatter ? heldBackWarning(source, skippedOwner) : undefined;
}

function folderKey(file: string, language: string | undefined): string {
  return `${posix.dirname(file)}\n${language ?? ''}`;
}

/** Of two main files in a folder, the one with front matter wins. If that does not decide it, a README loses. */
function takesPrecedence(file: SummarizedFile, current: SummarizedFile): boolean {
  if (file.hasFrontMatter !== current.hasFrontMatter) return file.hasFrontMatter;
  return /readme[^/]*$/i.test(current.source.file);
}

/** Finds the main file of each folder in each language, by `folderKey`. */
function findMainFiles(files: SummarizedFile[]): Map<string, SummarizedFile> {
  const mainFiles = new Map<string, SummarizedFile>();
  for (const file of files) {
    const { source } = file;
    if (!source.isMain || source.slug === '') continue;
    const key = folderKey(source.file, source.language);
    const current = mainFiles.get(key);
    if (!current || takesPrecedence(file, current)) mainFiles.set(key, file);
  }
  return mainFiles;
}

function warningIfSideNote(
  file: SummarizedFile,
  mainFiles: Map<string, SummarizedFile>,
): Problem | undefined {
  const { source, hasFrontMatter } = file;
  if (hasFrontMatter || source.updateOf) return undefined;
  let mainFile = mainFiles.get(folderKey(source.file, source.language));
  if (!source.isMain) mainFile ??= mainFiles.get(folderKey(source.file, undefined));
  const isCollectionReadme = source.slug === '' && /(?:^|\/)readme[^/]*$/i.test(source.file);
  if (!isCollectionReadme && (!mainFile || mainFile === file)) return undefined;
  const role = mainFile ? `a side note of ${mainFile.source.file}` : 'a note on its folder';
  return warning(
    source,
    `This file has no front matter, so it is ${role} and not a post.`,
    'Give it front matter to publish it, or start its name with "_".',
  );
}

/** Leaves out the Markdown files that describe or add to a post or a folder, and are not posts themselves. */
export function withoutSideNotes(files: SummarizedFile[], problems: Problem[]): SummarizedFile[] {
  const mainFiles = findMainFiles(files);
  const kept: SummarizedFile[] = [];
  for (const file of files) {
    const problem = warningIfOrphaned(file) ?? warningIfSideNote(file, mainFiles);
    if (problem) problems.push(problem);
    else kept.push(file);
  }
  return kept;
}
