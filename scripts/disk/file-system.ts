import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';

export interface FileStats {
  size: number;
  isFile(): boolean;
  isDirectory(): boolean;
}

export interface FolderEntry {
  name: string;
  isFile(): boolean;
  isDirectory(): boolean;
  isSymbolicLink(): boolean;
}

/** How a build reads a site's files. Paths are absolute, and each method throws as its counterpart in `node:fs` does. */
export interface FileSystem {
  readFile(path: string): Buffer;
  readFolder(path: string): FolderEntry[];
  /** Follows links. Returns undefined if nothing is at the path. */
  stat(path: string): FileStats | undefined;
  realPath(path: string): string;
  /** True if the file's bytes are those on disk, so that its times can be trusted and other threads can read it. */
  isOnDisk(path: string): boolean;
}

export const DISK: FileSystem = {
  readFile: (path) => readFileSync(path),
  readFolder: (path) => readdirSync(path, { withFileTypes: true }),
  stat: (path) => statSync(path, { throwIfNoEntry: false }),
  realPath: (path) => realpathSync.native(path),
  isOnDisk: () => true,
};
