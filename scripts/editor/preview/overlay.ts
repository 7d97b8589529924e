import { DISK, type FileSystem } from '../../disk/file-system.js';

/**
 * The disk, with unsaved text in the place of some files' contents. It is a snapshot: a later change to `texts` does
 * not show in it, so a site that was read through it stays consistent.
 * @param texts keyed by each file's path from `root`.
 */
export function createOverlay(root: string, texts: ReadonlyMap<string, string>): FileSystem {
  const overlay = new Map([...texts].map(([file, text]) => [`${root}/${file}`, Buffer.from(text)]));
  return {
    ...DISK,
    readFile: (path) => overlay.get(path) ?? DISK.readFile(path),
    isOnDisk: (path) => !overlay.has(path),
  };
}
