import { lstatSync, renameSync } from 'node:fs';
import { join, posix } from 'node:path';
import { listFiles } from '../../disk/list-files.js';
import { fail } from '../../problems/problem.js';
import { originalOf } from '../../sources/conflict-copies.js';
import { MARKDOWN_ENDING, type Source } from '../../sources/find-sources.js';
import type { ContentFiles } from '../store/content-files.js';
import type { Inventory } from './inventory.js';

/** What renaming a post moves: its translations, updates and conflict copies, and the folders of their names. */
export class Moves {
  private readonly files = new Map<string, string>();
  private readonly folders = new Map<string, string>();

  constructor(
    inventory: Inventory,
    private readonly content: ContentFiles,
    { collection, slug }: Source,
    name: string,
  ) {
    const old = posix.basename(slug);
    if (old === name) return;
    const renamed = (path: string): string => {
      const base = posix.basename(path).normalize('NFC');
      const date = base.startsWith(old) ? '' : (/^\d{4}-\d\d?-\d\d?-/.exec(base)?.[0] ?? '');
      const isNamed = base.toLowerCase().startsWith((date + old).toLowerCase());
      return isNamed
        ? posix.join(posix.dirname(path), date + name + base.slice(date.length + old.length))
        : path;
    };
    for (const { file, isMain } of inventory.sources.filter(
      (one) => one.collection === collection && one.slug === slug,
    )) {
      const folder = isMain ? posix.dirname(file) : file.replace(MARKDOWN_ENDING, '');
      if (this.statsOf(folder)?.isDirectory()) {
        this.folders.set(folder, renamed(folder));
        // It speaks for its folder only while it has that folder's name.
        for (const data of ['.json', '.11tydata.json'].map(
          (ending) => `${folder}/${posix.basename(folder)}${ending}`,
        ))
          if (this.statsOf(data)) this.files.set(data, renamed(data));
      }
      if (isMain && /^(?:index|readme)\./i.test(posix.basename(file))) continue;
      const updates = inventory.sources.flatMap((other) => (other.updateOf === file ? other.file : []));
      for (const one of [
        file,
        ...updates,
        ...inventory.conflictCopies.filter((copy) => originalOf(copy) === file),
      ])
        this.files.set(one, renamed(one));
    }
    for (const [from, to] of [...this.files, ...this.folders]) {
      content.pathOf(
        MARKDOWN_ENDING.test(from) ? from : `${this.folders.has(from) ? from : posix.dirname(from)}/index.md`,
      );
      const there = this.statsOf(to);
      // On a Mac, a name in another letter case is the same file.
      if (there && there.ino !== this.statsOf(from)?.ino)
        fail({ file: to }, 'That name is taken.', 'Choose another.');
    }
  }

  /** Where any path will be. */
  after(path: string): string {
    const named = this.files.get(path) ?? path;
    const [from, to] = [...this.folders].find(([folder]) => named.startsWith(`${folder}/`)) ?? ['', ''];
    return to + named.slice(from.length);
  }

  /** Each file that moves, as it is named now. */
  all(): string[] {
    const inFolders = [...this.folders.keys()].flatMap((folder) =>
      listFiles(join(this.content.root, folder)).map((file) => `${folder}/${file}`),
    );
    return [...new Set([...this.files.keys(), ...inFolders])];
  }

  /** All, or none if one fails or `verify` then does. */
  async carryOut(verify: () => Promise<void>): Promise<void> {
    const done: [string, string][] = [];
    const move = (from: string, to: string): void => {
      renameSync(join(this.content.root, from), join(this.content.root, to));
    };
    try {
      for (const [from, to] of [...this.files, ...this.folders]) {
        move(from, to);
        done.unshift([from, to]);
      }
      await verify();
    } catch (cause) {
      for (const [from, to] of done) move(to, from);
      throw cause;
    }
  }

  private statsOf(path: string): ReturnType<typeof lstatSync> {
    return lstatSync(join(this.content.root, path), { throwIfNoEntry: false });
  }
}
