import { lstatSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { findLocale } from '../../config/locales.js';
import { listFiles } from '../../disk/list-files.js';
import { fail } from '../../problems/problem.js';
import { normalizeName } from '../../site/links/post-index.js';
import { originalOfConflictCopy } from '../../sources/conflict-copies.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { Source } from '../../sources/source.js';
import type { ContentFiles } from '../store/content-files.js';
import type { FileOperation } from '../store/file-operations.js';
import type { Inventory } from './inventory.js';
import { versionsInAllLanguages } from './translations-of.js';

const DATE_PREFIX = /^\d{4}-\d\d?-\d\d?-/;

/** The path with `name` in the place of `old`, which its last part starts with, after a date if it has one. */
function withName(path: string, old: string, name: string): string {
  const base = posix.basename(path).normalize('NFC');
  const date = base.startsWith(old) ? '' : (DATE_PREFIX.exec(base)?.[0] ?? '');
  if (!base.toLowerCase().startsWith((date + old).toLowerCase())) return path;
  return posix.join(posix.dirname(path), date + name + base.slice(date.length + old.length));
}

/** What renaming a post moves: its translations, updates and conflict copies, and the folders of their names. */
export class MovePlan {
  private readonly files = new Map<string, string>();
  private readonly folders = new Map<string, string>();

  constructor(
    private readonly inventory: Inventory,
    private readonly content: ContentFiles,
    source: Source,
    name: string,
  ) {
    const old = posix.basename(source.slug);
    if (old === name) return;
    const add = (moves: Map<string, string>, path: string): void => {
      const renamed = withName(path, old, name);
      if (renamed !== path) moves.set(path, renamed);
    };
    const versions = versionsInAllLanguages(inventory, source);
    for (const { file, isMain } of versions) {
      const folder = isMain ? posix.dirname(file) : file.replace(MARKDOWN_ENDING, '');
      if (isMain || this.isOwnFolder(folder, versions)) {
        add(this.folders, folder);
        // It speaks for its folder only while it has that folder's name.
        for (const ending of ['.json', '.11tydata.json']) {
          const dataFile = `${folder}/${posix.basename(folder)}${ending}`;
          if (this.statsOf(dataFile)) add(this.files, dataFile);
        }
      }
      if (isMain && /^(?:index|readme)\./i.test(posix.basename(file))) continue;
      const updates = inventory.sources.flatMap((other) => (other.updateOf === file ? other.file : []));
      const texts = [file, ...updates];
      const copies = inventory.conflictCopies.filter((copy) => texts.includes(originalOfConflictCopy(copy)));
      for (const path of [...texts, ...copies]) add(this.files, path);
    }
    this.refuseTakenNames();
  }

  /** Where any path will be. */
  newPathOf(path: string): string {
    const named = this.files.get(path) ?? path;
    const [from, to] = [...this.folders].find(([folder]) => named.startsWith(`${folder}/`)) ?? ['', ''];
    return to + named.slice(from.length);
  }

  /** Each file that moves, as it is named now. */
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
    const before: FileOperation[] = [];
    const between: FileOperation[] = [];
    const after: FileOperation[] = [];
    const moves = [...this.files, ...this.folders];
    const followers = [...this.inventory.files.values()].flatMap(({ source, hasFrontMatter }) =>
      hasFrontMatter || this.inventory.visibility.exposureOf(source.file) === 'published' ? [] : source.file,
    );
    const waiting = moves.filter(
      ([from]) =>
        moves.length > 1 &&
        (followers.some((file) => file === from || file.startsWith(`${from}/`)) || this.hasDataFile(from)),
    );
    // Paths in a folder that waits are found under its waiting name.
    const outer = waiting.filter(([from]) => !waiting.some(([other]) => from.startsWith(`${other}/`)));
    const waitingName = (path: string): string =>
      posix.join(posix.dirname(path), `.renaming-${posix.basename(path)}`);
    const located = (path: string): string => {
      const folder = outer.find(([from]) => path.startsWith(`${from}/`))?.[0];
      return folder === undefined ? path : waitingName(folder) + path.slice(folder.length);
    };
    for (const move of moves) {
      const [from, to] = move;
      if (outer.includes(move)) {
        before.push({ kind: 'move', file: from, to: waitingName(from) });
        after.push({ kind: 'move', file: waitingName(from), to });
      } else between.push({ kind: 'move', file: located(from), to: located(to) });
    }
    return [...before, ...between, ...after];
  }

  private hasDataFile(folder: string): boolean {
    return [...this.files.keys()].some((file) => file.endsWith('.json') && posix.dirname(file) === folder);
  }

  /** A folder beside a post and of its name is that post's, unless a language, a collection or another post has it. */
  private isOwnFolder(folder: string, versions: Source[]): boolean {
    if (!this.statsOf(folder)?.isDirectory()) return false;
    const { locales, collections } = this.content.config;
    const isAtTop = collections.some(({ dir }) => dir === posix.dirname(folder));
    if (isAtTop && locales.length > 1 && findLocale(locales, posix.basename(folder))) return false;
    if (collections.some(({ dir }) => `${dir}/`.startsWith(`${folder}/`))) return false;
    const standsForIt = (other: Source): boolean =>
      other.isMain
        ? posix.dirname(other.file) === folder
        : other.file.replace(MARKDOWN_ENDING, '') === folder;
    return this.inventory.sources.filter(standsForIt).every((other) => versions.includes(other));
  }

  /** Names that differ only in letter case or Unicode form count as one, as they do once the site is on a Mac. */
  private refuseTakenNames(): void {
    const targets = new Set<string>();
    for (const [from, to] of [...this.files, ...this.folders]) {
      const home = this.folders.has(from) ? from : posix.dirname(from);
      this.content.pathOf(MARKDOWN_ENDING.test(from) ? from : `${home}/index.md`);
      const neighbours = readdirSync(join(this.content.root, posix.dirname(to)));
      const isTaken = neighbours.some(
        (name) => name !== posix.basename(from) && normalizeName(name) === normalizeName(posix.basename(to)),
      );
      if (isTaken || targets.has(normalizeName(to)))
        fail({ file: to }, 'That name is taken.', 'Choose another.');
      targets.add(normalizeName(to));
    }
  }

  private statsOf(path: string): ReturnType<typeof lstatSync> {
    return lstatSync(join(this.content.root, path), { throwIfNoEntry: false });
  }
}
