import { join, posix } from 'node:path';
import { DISK, type FileSystem, type FolderEntry } from '../disk/file-system.js';
import { byCodePoint, isInside, realPath, relativePosix } from '../disk/paths.js';
import { diskReasonOf, type Problem, warning } from '../problems/problem.js';

export type FileLookup = { found: string } | { refused: 'outside' | 'dotfile' } | { missing: true };

const hasDotSegment = (path: string): boolean => /(?:^|\/)\.(?!\.?(?:\/|$))/.test(path);

/** A snapshot of a site's files. It never reaches outside the site, even through a symbolic link. */
export class SiteFolder {
  private readonly trustedFolders: string[];
  private readonly listings = new Map<string, FolderEntry[]>();
  private readonly nameIndexes = new Map<string, Map<string, string>>();

  /** @param contentFolders are trusted even where the owner made them links to another place. */
  constructor(
    readonly root: string,
    contentFolders: string[],
    private readonly fileSystem: FileSystem = DISK,
  ) {
    this.trustedFolders = [...contentFolders, '.'].map((folder) => realPath(join(root, folder)));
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
  find(requested: string): FileLookup {
    const path = posix.normalize(requested);
    if (path.startsWith('../') || path.startsWith('/')) return { refused: 'outside' };
    if (hasDotSegment(path)) return { refused: 'dotfile' };
    let found = '';
    for (const segment of path.split('/')) {
      const name = this.findName(found, segment);
      if (name === undefined) return { missing: true };
      found = found ? `${found}/${name}` : name;
    }
    try {
      if (!this.fileSystem.stat(this.absolute(found))?.isFile()) return { missing: true };
      const refused = this.refusalReason(this.fileSystem.realPath(this.absolute(found)));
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
        const warnAndSkip = (message: string): void => {
          problems.push(
            warning({ file }, `${message}, so it is skipped.`, 'Remove it, or put a copy in its place.'),
          );
        };
        try {
          const isLink = entry.isSymbolicLink();
          const resolvedPath = isLink
            ? this.fileSystem.realPath(this.absolute(file))
            : join(ancestors.at(-1) ?? '', entry.name);
          const linkTarget = isLink ? this.fileSystem.stat(this.absolute(file)) : undefined;
          const kind = linkTarget ?? entry;
          if (isLink && this.refusalReason(resolvedPath))
            warnAndSkip('This link leads out of the site or to a dotfile');
          else if (kind.isFile()) files.push(file);
          else if (!kind.isDirectory()) continue;
          else if (
            isLink &&
            (linkedFolders.has(resolvedPath) ||
              ancestors.some((ancestor) => isInside(resolvedPath, ancestor)))
          ) {
            warnAndSkip('This link leads to a folder that is read already');
          } else {
            if (isLink) linkedFolders.add(resolvedPath);
            visit(file, [...ancestors, resolvedPath]);
          }
        } catch (cause) {
          if (!entry.isSymbolicLink()) throw cause;
          warnAndSkip(`This link can't be followed (${diskReasonOf(cause)})`);
        }
      }
    };
    visit(folder, [realPath(this.absolute(folder))]);
    return files;
  }

  isFolder(path: string): boolean {
    return this.fileSystem.stat(this.absolute(path))?.isDirectory() ?? false;
  }

  private findName(folder: string, requested: string): string | undefined {
    // The slash keeps these keys apart from the exact names in the same map.
    const foldedKey = (name: string): string => `/${name.normalize('NFC').toLowerCase()}`;
    let index = this.nameIndexes.get(folder);
    if (!index) {
      const names = this.names(folder).reverse();
      index = new Map(names.flatMap((name) => [[foldedKey(name), name] as const, [name, name] as const]));
      this.nameIndexes.set(folder, index);
    }
    return index.get(requested) ?? index.get(foldedKey(requested));
  }

  private refusalReason(resolvedPath: string): 'outside' | 'dotfile' | undefined {
    const trustedFolder = this.trustedFolders.find((folder) => isInside(folder, resolvedPath));
    if (trustedFolder === undefined) return 'outside';
    return hasDotSegment(relativePosix(trustedFolder, resolvedPath)) ? 'dotfile' : undefined;
  }

  private list(folder: string): FolderEntry[] {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = this.fileSystem.readFolder(this.absolute(folder));
      listing.sort((a, b) => byCodePoint(a.name, b.name));
      this.listings.set(folder, listing);
    }
    return listing;
  }
}
