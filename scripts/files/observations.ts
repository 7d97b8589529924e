import { type Dirent, readdirSync, statSync } from 'node:fs';
import { hashFile, hashOf } from './hash.js';

/** What a build saw of the site's files, by path from the root. */
export interface Observations {
  /** A hash of each folder's names. */
  folders: Record<string, string>;
  files: Record<string, [size: number, hash: string]>;
}

/** Dot names are never read by listing, and the output and the cache appear after the first build. */
const IRRELEVANT = /^(?:\.(?!well-known$|nojekyll$)|dist$)/;

export function hashOfListing(folder: string, entries: Dirent[]): string {
  const names = entries
    .filter(({ name }) => folder !== '' || !IRRELEVANT.test(name))
    .map((entry) => `${entry.name}/${Number(entry.isDirectory())}${Number(entry.isFile())}`);
  return hashOf(...names.sort());
}

export function stillHold({ folders, files }: Observations, root: string): boolean {
  const known = Object.entries(files);
  try {
    // Sizes first, as most edits show there without a file being read.
    return (
      known.every(([path, [size]]) => statSync(`${root}/${path}`).size === size) &&
      Object.entries(folders).every(
        ([path, hash]) =>
          hashOfListing(path, readdirSync(`${root}/${path}`, { withFileTypes: true })) === hash,
      ) &&
      known.every(([path, [, hash]]) => hashFile(`${root}/${path}`).hash === hash)
    );
  } catch {
    return false;
  }
}
