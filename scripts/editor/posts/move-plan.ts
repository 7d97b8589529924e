import { lstatSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { findLocale } from '../../config/locales.js';
import { listFiles } from '../../disk/list-files.js';
import { fail } from '../../problems/problem.js';
import { normalizeName } from '../../site/links/post-index.js';
import { originalOfConflictCopy } from '../../sources/conflict-copies.js';
import { datePrefixOf, MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { Source } from '../../sources/source.js';
import type { ContentFiles } from '../store/content-files.js';
import type { FileOperation } from '../store/file-operations.js';
import type { Inventory } from './inventory.js';
import { findLanguageVersions } from './language-versions.js';

const DATE_PREFIX = /^\d{4}-\d\d?-\d\d?-/;
const INDEX_FILE_NAME = /^(?:index|readme)\./i;
const DATA_FILE_ENDINGS = ['.json', '.11tydata.json'];

const isInFolder = (path: string, folder: string): boolean => path.startsWith(`${folder}/`);

/** Replaces `oldName` at the start of the path's last segment, or after its date. Any other path stays as it is. */
function replaceName(path: string, oldName: string, newName: string): string {
  const base = posix.basename(path).normalize('NFC');
  const date = base.startsWith(oldName) ? '' : (DATE_PREFIX.exec(base)?.[0] ?? '');
  if (!base.toLowerCase().startsWith((date + oldName).toLowerCase())) return path;
  return posix.join(posix.dirname(path), date + newName + base.slice(date.length + oldName.length));
}

/** True if the folder lies beside the post and has its name: `2024-01-15-a.md` has `a/` and `2024-01-15-a/`. */
function isNamedAfter(folder: string, { file, slug }: Source): boolean {
  if (posix.dirname(folder) !== posix.dirname(file)) return false;
  const name = posix.basename(slug);
  const names = [name, datePrefixOf(posix.basename(file)) + name];
  return names.map(normalizeName).includes(normalizeName(posix.basename(folder)));
}

/** Builds skip a name that starts with a dot. */
function toTemporaryPath(path: string): string {
  return posix.join(posix.dirname(path), `.renaming-${posix.basename(path)}`);
}

/** What renaming a post moves: its translations, updates and conflict copies, and the folders of their names. */
export class MovePlan {
  private readonly files = new Map<string, string>();
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly inventory: Inventory,
    private readonly content: ContentFiles,
    source: Source,
    newName: string,
  ) {
    const oldName = posix.basename(source.slug);
    if (oldName === newName) return;
    const addMove = (moves: Map<string, string>, path: string): void => {
      const newPath = replaceName(path, oldName, newName);
      if (newPath !== path) moves.set(path, newPath);
    };
    const versions = findLanguageVersions(inventory, source);
    for (const version of versions) {
      const { file, isMain } = version;
      const folders = isMain ? [posix.dirname(file)] : this.findOwnFolders(version, versions);
      for (const folder of folders) {
        addMove(this.folders, folder);
        for (const dataFile of this.findDataFiles(folder)) addMove(this.files, dataFile);
      }
      if (isMain && INDEX_FILE_NAME.test(posix.basename(file))) continue;
      for (const path of this.withUpdatesAndCopies(file)) addMove(this.files, path);
    }
    this.refuseTakenNames();
  }

  /** Where a path will be after the moves. */
  newPathOf(path: string): string {
    const renamed = this.files.get(path) ?? path;
    for (const [oldFolder, newFolder] of this.folders) {
      if (isInFolder(renamed, oldFolder)) return newFolder + renamed.slice(oldFolder.length);
    }
    return renamed;
  }

  /** The current path of each file that moves. */
  movedFiles(): string[] {
    const inFolders = [...this.folders.keys()].flatMap((folder) =>
      listFiles(join(this.content.root, folder)).map((file) => `${folder}/${file}`),
    );
    return [...new Set([...this.files.keys(), ...inFolders])];
  }

  /**
   * A file with no front matter may be private only because of a draft's name. While that changes, the file waits
   * under a name with a dot, which builds skip. So it is not published even if the process dies in between.
   */
  steps(): FileOperation[] {
    const hidden = this.findPathsToHide();
    // While a folder is hidden, the files in it are found under its temporary name.
    const locate = (path: string): string => {
      const folder = hidden.find((hiddenPath) => isInFolder(path, hiddenPath));
      return folder === undefined ? path : toTemporaryPath(folder) + path.slice(folder.length);
    };
    const hidingSteps: FileOperation[] = [];
    const directSteps: FileOperation[] = [];
    const revealingSteps: FileOperation[] = [];
    for (const [from, to] of [...this.files, ...this.folders]) {
      if (hidden.includes(from)) {
        hidingSteps.push({ kind: 'move', file: from, to: toTemporaryPath(from) });
        revealingSteps.push({ kind: 'move', file: toTemporaryPath(from), to });
      } else {
        directSteps.push({ kind: 'move', file: locate(from), to: locate(to) });
      }
    }
    return [...hidingSteps, ...directSteps, ...revealingSteps];
  }

  /** The outermost of the moving paths that hold something which only another file's name keeps private. */
  private findPathsToHide(): string[] {
    const paths = [...this.files.keys(), ...this.folders.keys()];
    // A single move is atomic.
    if (paths.length <= 1) return [];
    const { files, visibility } = this.inventory;
    const heldBack = [...files.values()]
      .filter(
        ({ source, hasFrontMatter }) => !hasFrontMatter && visibility.exposureOf(source.file) !== 'published',
      )
      .map(({ source }) => source.file);
    const atRisk = paths.filter(
      (path) => heldBack.some((file) => file === path || isInFolder(file, path)) || this.hasDataFile(path),
    );
    return atRisk.filter((path) => !atRisk.some((other) => isInFolder(path, other)));
  }

  /** Eleventy's data files, which apply to their folder only while they have that folder's name. */
  private findDataFiles(folder: string): string[] {
    const candidates = DATA_FILE_ENDINGS.map((ending) => `${folder}/${posix.basename(folder)}${ending}`);
    return candidates.filter((file) => this.lstat(file));
  }

  /** A post's file, its updates, and the conflict copies of any of those. */
  private withUpdatesAndCopies(file: string): string[] {
    const { sources, conflictCopies } = this.inventory;
    const updates = sources.filter(({ updateOf }) => updateOf === file).map((update) => update.file);
    const originals = [file, ...updates];
    return [
      ...originals,
      ...conflictCopies.filter((copy) => originals.includes(originalOfConflictCopy(copy))),
    ];
  }

  private hasDataFile(folder: string): boolean {
    return [...this.files.keys()].some((file) => file.endsWith('.json') && posix.dirname(file) === folder);
  }

  /** The folder that is spelt like the post's file, and those that have its name without the date or in another case. */
  private findOwnFolders(post: Source, versions: Source[]): string[] {
    const parent = posix.dirname(post.file);
    const otherPosts = this.inventory.sources.filter((other) => !versions.includes(other));
    const isOnlyNamedAfterPost = (folder: string): boolean =>
      isNamedAfter(folder, post) && !otherPosts.some((other) => isNamedAfter(folder, other));
    return readdirSync(join(this.content.root, parent))
      .map((name) => posix.join(parent, name))
      .filter((folder) => folder === post.file.replace(MARKDOWN_ENDING, '') || isOnlyNamedAfterPost(folder))
      .filter((folder) => this.isOwnFolder(folder, versions));
  }

  /** A folder beside a post and of its name is that post's, unless a language, a collection or another post has it. */
  private isOwnFolder(folder: string, versions: Source[]): boolean {
    if (!this.lstat(folder)?.isDirectory()) return false;
    const { locales, collections } = this.content.config;
    const isAtTop = collections.some(({ dir }) => dir === posix.dirname(folder));
    if (isAtTop && locales.length > 1 && findLocale(locales, posix.basename(folder))) return false;
    if (collections.some(({ dir }) => `${dir}/`.startsWith(`${folder}/`))) return false;
    const standsForFolder = (other: Source): boolean =>
      other.isMain
        ? posix.dirname(other.file) === folder
        : other.file.replace(MARKDOWN_ENDING, '') === folder;
    return this.inventory.sources.filter(standsForFolder).every((other) => versions.includes(other));
  }

  /** Names that differ only in letter case or Unicode form count as one, as they do once the site is on a Mac. */
  private refuseTakenNames(): void {
    const targets = new Set<string>();
    for (const [from, to] of [...this.files, ...this.folders]) {
      const folder = this.folders.has(from) ? from : posix.dirname(from);
      // This refuses a path outside the collections' folders.
      this.content.pathOf(MARKDOWN_ENDING.test(from) ? from : `${folder}/index.md`);
      const neighbours = readdirSync(join(this.content.root, posix.dirname(to)));
      const isTaken = neighbours.some(
        (name) => name !== posix.basename(from) && normalizeName(name) === normalizeName(posix.basename(to)),
      );
      if (isTaken || targets.has(normalizeName(to)))
        fail({ file: to }, 'That name is taken.', 'Choose another.');
      targets.add(normalizeName(to));
    }
  }

  private lstat(path: string): ReturnType<typeof lstatSync> {
    return lstatSync(join(this.content.root, path), { throwIfNoEntry: false });
  }
}
