import { join, posix } from 'node:path';
import { DISK, type FileSystem, type FolderEntry } from '../disk/file-system.js';
import { byCodePoint, isInside, realPath, relativePosix } from '../disk/paths.js';
import { diskReasonOf, type Problem, warning } from '../problems/problem.js';

export type FileLookup = { found: string } | { refused: 'outside' | 'dotfile' } | { missing: true };

const isDotted = (path: string): boolean => /(?:^|\/)\.(?!\.?(?:\/|$))/.test(path);

/** A site's own files as they are at one moment. Nothing outside it is reached, whatever links say. */
export class SiteFolder {
  private readonly trusted: string[];
  private readonly listings = new Map<string, FolderEntry[]>();
  private readonly nameIndexes = new Map<string, Map<string, string>>();

  /** @param contentFolders are trusted even where the owner made them links to another place. */
  constructor(
    readonly root: string,
    contentFolders: string[],
    private readonly fileSystem: FileSystem = DISK,
  ) {
    this.trusted = [...contentFolders, '.'].map((folder) => realPath(join(root, folder)));
  }

  absolute(path: string): string {
    return `${this.root}/${path}`;
  }

  sizeOf(file: string): number {
    return this.fileSystem.stat(this.absolute(file))?.size ?? 0;
  }

  read(file: string): Buffer {
    return this.fileSystem.readFile(this.absolute(file));
  }

  names(folder: string): string[] {
    try {
      return this.list(folder).map(({ name }) => name);
    } catch {
      return [];
    }
  }

  /** Finds a file that may be published. Accents and letter case may differ, as they may on a Mac. */
  find(wanted: string): FileLookup {
    const path = posix.normalize(wanted);
    if (path.startsWith('../') || path.startsWith('/')) return { refused: 'outside' };
    if (isDotted(path)) return { refused: 'dotfile' };
    let found = '';
    for (const segment of path.split('/')) {
      const name = this.nameIn(found, segment);
      if (name === undefined) return { missing: true };
      found = found ? `${found}/${name}` : name;
    }
    try {
      if (!this.fileSystem.stat(this.absolute(found))?.isFile()) return { missing: true };
      const refused = this.refusal(this.fileSystem.realPath(this.absolute(found)));
      return refused ? { refused } : { found };
    } catch {
      return { missing: true };
    }
  }

  /** Every file below a folder, in a fixed order. */
  walk(folder: string, skip: (name: string, path: string) => boolean, problems: Problem[]): string[] {
    const files: string[] = [];
    const linkedFolders = new Set<string>();
    const visit = (current: string, ancestors: string[]): void => {
      for (const entry of this.list(current)) {
        const file = posix.join(current, entry.name);
        if (skip(entry.name, file)) continue;
        const passOver = (message: string): void => {
          problems.push(
            warning({ file }, `${message}, so it is skipped.`, 'Remove it, or put a copy in its place.'),
          );
        };
        try {
          const isLink = entry.isSymbolicLink();
          const real = isLink
            ? this.fileSystem.realPath(this.absolute(file))
            : join(ancestors.at(-1) ?? '', entry.name);
          const kind = (isLink && this.fileSystem.stat(this.absolute(file))) || entry;
          if (isLink && this.refusal(real)) passOver('This link leads out of the site or to a dotfile');
          else if (kind.isFile()) files.push(file);
          else if (!kind.isDirectory()) continue;
          else if (isLink && (linkedFolders.has(real) || ancestors.some((above) => isInside(real, above)))) {
            passOver('This link leads to a folder that is read already');
          } else {
            if (isLink) linkedFolders.add(real);
            visit(file, [...ancestors, real]);
          }
        } catch (cause) {
          if (!entry.isSymbolicLink()) throw cause;
          passOver(`This link can't be followed (${diskReasonOf(cause)})`);
        }
      }
    };
    visit(folder, [realPath(this.absolute(folder))]);
    return files;
  }

  isFolder(path: string): boolean {
    return this.fileSystem.stat(this.absolute(path))?.isDirectory() ?? false;
  }

  private nameIn(folder: string, wanted: string): string | undefined {
    const loose = (name: string): string => `/${name.normalize('NFC').toLowerCase()}`;
    let index = this.nameIndexes.get(folder);
    if (!index) {
      const names = this.names(folder).reverse();
      index = new Map(names.flatMap((name) => [[loose(name), name] as const, [name, name] as const]));
      this.nameIndexes.set(folder, index);
    }
    return index.get(wanted) ?? index.get(loose(wanted));
  }

  private refusal(real: string): 'outside' | 'dotfile' | undefined {
    const home = this.trusted.find((folder) => isInside(folder, real));
    if (home === undefined) return 'outside';
    return isDotted(relativePosix(home, real)) ? 'dotfile' : undefined;
  }

  private list(folder: string): FolderEntry[] {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = this.fileSystem.readFolder(this.absolute(folder));
      this.listings.set(
        folder,
        listing.sort((a, b) => byCodePoint(a.name, b.name)),
      );
    }
    return listing;
  }
}
