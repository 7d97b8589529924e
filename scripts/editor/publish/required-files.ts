import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { KeyReader } from '../../front-matter/key-reader.js';
import { readPublication } from '../../front-matter/publication.js';
import type { SummarizedFile } from '../../site/posts/post.js';
import { belongsTo } from '../../sources/belongs-to.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { describeSource } from '../../sources/find-sources.js';
import { isSectionFile } from '../../sources/sections.js';
import type { Source } from '../../sources/source.js';
import { type Inventory, isPublic } from '../posts/inventory.js';
import type { ContentFiles } from '../store/content-files.js';

const withoutEnding = (file: string): string => file.normalize('NFC').replace(MARKDOWN_ENDING, '');

function listFolder(root: string, folder: string): string[] {
  const path = join(root, folder);
  return existsSync(path) ? readdirSync(path) : [];
}

function findSectionFilesAbove(root: string, file: string): string[] {
  const folder = posix.dirname(file);
  const sectionFiles = listFolder(root, folder)
    .filter((name) => isSectionFile(name, folder))
    .map((name) => posix.join(folder, name));
  return folder === '.' ? sectionFiles : [...sectionFiles, ...findSectionFilesAbove(root, folder)];
}

/** Turns `_trip.md` into `trip.md`. A section's `_index.md` is not a skipped post, so it keeps its name. */
function withoutSkipMark(file: string): string {
  const { dir, base } = posix.parse(file);
  return isSectionFile(base, dir) ? file : posix.join(dir, base.replace(/^_+/, ''));
}

/** How the paths of a post's updates and translations start, and those in its folder if it stands for that folder. */
function dependentPathPrefixes(file: string): string[] {
  const stem = withoutEnding(withoutSkipMark(file));
  const folder = posix.dirname(stem);
  const name = posix.basename(stem).split('.')[0] ?? '';
  const standsForFolder = /^_?(?:index|readme)$/i.test(name) || name === posix.basename(folder);
  const prefixes = [`${stem}#`, `${stem}.`];
  return standsForFolder ? [...prefixes, `${folder}/`] : prefixes;
}

/** True if the file is the source's post, or would be but for a `_` at the start of its name. */
function isPostFileOf(file: string, { updateOf, orphan }: Source): boolean {
  const postFile = updateOf ?? orphan?.postFile;
  return postFile !== undefined && withoutEnding(postFile) === withoutEnding(withoutSkipMark(file));
}

/** A Markdown file that git has, but the disk no longer does. */
interface DeletedPost {
  file: string;
  /** What its path says about it, read as if it were not skipped. */
  source: Source;
}

/**
 * Some files are off the site only because of another file: a draft, a skipped post, a section or the config. The site
 * is built from the repository, so a commit that has only a part of the changes on disk could publish them.
 */
export class RequiredFiles {
  private readonly deletedPosts: DeletedPost[];
  /** The files in the repository that are off the site, and that follow a post rather than speak for themselves. */
  private readonly trackedDependents: SummarizedFile[];

  constructor(
    private readonly inventory: Inventory,
    private readonly content: ContentFiles,
    deletedFiles: string[],
    isTracked: (file: string) => boolean,
  ) {
    this.deletedPosts = deletedFiles.flatMap((file) => {
      const collection = content.collectionOf(file) ?? content.collectionOf(file.normalize('NFD'));
      if (!collection || !MARKDOWN_ENDING.test(file)) return [];
      return { file, source: describeSource(withoutSkipMark(file), collection, content.config) };
    });
    this.trackedDependents = [...inventory.files.values()].filter(({ source, hasFrontMatter }) => {
      const isDependent = !hasFrontMatter || source.updateOf !== undefined || source.orphan !== undefined;
      return isDependent && isTracked(source.file) && !isPublic(inventory.stateOf(source.file));
    });
  }

  /** The files that keep a new or changed file off the site, or out of its lists. */
  async forChange(file: string): Promise<string[]> {
    const summary = this.inventory.files.get(file);
    return summary ? [...this.findOwners(summary), ...(await this.findSettingsFiles(summary))] : [];
  }

  /**
   * What must be committed with a deletion: the deletions of the files that this file may have held back, and the
   * present owners of those that stay.
   */
  forDeletion(file: string): string[] {
    const deleted = this.deletedPosts.find((post) => post.file === file);
    const prefixes = dependentPathPrefixes(file);
    const deletedDependents = this.deletedPosts
      .filter(
        (other) =>
          prefixes.some((prefix) => other.file.normalize('NFC').startsWith(prefix)) ||
          (deleted !== undefined && belongsTo(other.source, deleted.source)),
      )
      .map((other) => other.file);
    const presentOwners = this.trackedDependents
      .filter((dependent) => deleted !== undefined && mayHaveOwned(deleted, dependent))
      .flatMap((dependent) => this.findOwners(dependent));
    return [...new Set([...deletedDependents, ...presentOwners])].filter((other) => other !== file);
  }

  /** The posts that hold the file back. */
  private findOwners(summary: SummarizedFile): string[] {
    const owners = this.inventory.filesHoldingBack(summary.source.file);
    const skippedOwners = this.findSkippedOwners(summary);
    if (skippedOwners.length === 0) return owners;
    // A skipped post holds nothing back while the repository also has that post under its old name.
    const oldNames = this.deletedPosts.filter((post) => mayHaveOwned(post, summary)).map(({ file }) => file);
    return [...new Set([...owners, ...skippedOwners, ...oldNames])];
  }

  /** The posts that hold the file back although they are skipped for the `_` in their names. */
  private findSkippedOwners({ source, hasFrontMatter }: SummarizedFile): string[] {
    if (this.inventory.stateOf(source.file) !== 'left out') return [];
    const owners = source.skippedOwner !== undefined && !hasFrontMatter ? [source.skippedOwner] : [];
    if (!source.orphan) return owners;
    const folder = posix.dirname(source.file);
    const skippedPosts = listFolder(this.content.root, folder)
      .filter((name) => name.startsWith('_') && MARKDOWN_ENDING.test(name))
      .map((name) => posix.join(folder, name))
      .filter((file) => isPostFileOf(file, source));
    return [...owners, ...skippedPosts];
  }

  /** The sections' files or the config, if the file is held back by them and not by its own front matter. */
  private async findSettingsFiles({ source, fields }: SummarizedFile): Promise<string[]> {
    const { file, inherited } = source;
    if (this.inventory.stateOf(file) === 'published' || !fields) return [];
    const frontMatter = await readFrontMatter(this.content.textOf(file), file, []);
    const isMarkedAsDraft = readPublication(new KeyReader(frontMatter, file, []), false).draft;
    if (isMarkedAsDraft) return [];
    const inheritsSettings =
      inherited !== undefined && (inherited.draft || Object.keys(inherited.defaults).length > 0);
    if (inheritsSettings) return findSectionFilesAbove(this.content.root, file);
    const configFile = this.content.config.source.file;
    return fields.draft && configFile !== undefined ? [configFile] : [];
  }
}

function mayHaveOwned(deleted: DeletedPost, { source, hasFrontMatter }: SummarizedFile): boolean {
  return isPostFileOf(deleted.file, source) || (!hasFrontMatter && belongsTo(source, deleted.source));
}
