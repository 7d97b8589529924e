import { posix } from 'node:path';
import type { Collection } from '../config/collections.js';
import type { Config } from '../config/config.js';
import { findLocale } from '../config/locales.js';
import { placeOfKey } from '../config/validate.js';
import { error, type Problem, warning } from '../problems/problem.js';
import { withoutConflictCopies } from './conflict-copies.js';
import { DOCUMENT_ENDING, MARKDOWN_ENDING, withoutDatePrefix } from './file-names.js';
import type { SiteFiles } from './site-files.js';
import { markSkippedOwners } from './skipped-posts.js';
import type { Source } from './source.js';
import { markUpdates } from './updates.js';

export function describeSource(file: string, collection: Collection, { locales }: Config): Source {
  const folders = posix
    .relative(collection.dir, file)
    .normalize('NFC')
    .replace(MARKDOWN_ENDING, '')
    .split('/');
  const languageOf = (code: string | undefined): string | undefined =>
    locales.length > 1 ? findLocale(locales, code)?.language : undefined;
  let name = folders.pop() ?? '';
  const suffixLanguage = languageOf(posix.extname(name).slice(1));
  const folderLanguage = languageOf(folders[0]);
  if (suffixLanguage) name = posix.parse(name).name;
  if (folderLanguage) folders.shift();
  const isMain = /^(?:index|readme)$/i.test(name) || name.toLowerCase() === folders.at(-1)?.toLowerCase();
  const segments = isMain ? folders : [...folders, withoutDatePrefix(name)];
  return {
    file,
    collection: collection.name,
    slug: segments.join('/'),
    isMain,
    language: suffixLanguage ?? folderLanguage,
  };
}

/** Skips `a.mkd` if there is an `a.md`, because both would have the same URL. */
function withoutDuplicateNames(files: string[], problems: Problem[]): string[] {
  const hasCommonEnding = (file: string): boolean => /\.(?:md|markdown)$/i.test(file);
  if (files.every(hasCommonEnding)) return files;
  const filesByStem = new Map(
    files.filter(hasCommonEnding).map((file) => [file.replace(MARKDOWN_ENDING, ''), file]),
  );
  return files.filter((file) => {
    const preferredFile = hasCommonEnding(file)
      ? undefined
      : filesByStem.get(file.replace(MARKDOWN_ENDING, ''));
    if (preferredFile)
      problems.push(
        warning(
          { file },
          `${preferredFile} has the same name, so this file is skipped.`,
          'Rename one of the two.',
        ),
      );
    return !preferredFile;
  });
}

/** The files that lie among the posts, but are not posts. */
export interface OtherFiles {
  /** Documents in other formats than Markdown. */
  documents: string[];
  conflictCopies: string[];
}

function reportMissingFolders(present: Collection[], config: Config, problems: Problem[]): void {
  for (const collection of config.collections) {
    if (present.includes(collection) || collection.isImplicit || collection.dir === 'pages') continue;
    const place = placeOfKey(config.source, ['collections', collection.name]);
    problems.push(
      error(
        place,
        `The collection "${collection.name}" has no folder ${collection.dir}/.`,
        'Create it, or correct its "dir".',
      ),
    );
  }
  if (present.length === 0 && problems.length === 0) {
    problems.push(
      error(
        {},
        'There is no posts/ folder here.',
        "Create one with a Markdown file in it, or name the site's folder with --root.",
      ),
    );
  }
}

export function findSources(
  folder: SiteFiles,
  config: Config,
  problems: Problem[],
): { sources: Source[] } & OtherFiles {
  const present = config.collections.filter(({ dir }) => folder.isFolder(dir));
  reportMissingFolders(present, config, problems);
  const dirs = present.map(({ dir }) => dir);
  const documents: string[] = [];
  const conflictCopies: string[] = [];
  const sources = present.flatMap((collection) => {
    const files = folder.collectionFiles(collection.dir, dirs);
    documents.push(...files.filter((file) => DOCUMENT_ENDING.test(file)));
    const markdown = files.filter((file) => MARKDOWN_ENDING.test(file));
    const describe = (file: string): Source => describeSource(file, collection, config);
    const kept = withoutDuplicateNames(withoutConflictCopies(markdown, conflictCopies, problems), problems);
    return markSkippedOwners(kept.map(describe), collection.dir, folder, describe);
  });
  return {
    sources: config.markdown.updates ? markUpdates(sources, folder) : sources,
    documents,
    conflictCopies,
  };
}
