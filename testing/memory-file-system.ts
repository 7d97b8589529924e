import { sep } from 'node:path';
import type { FileSystem } from '../scripts/disk/file-system.js';

function missing(path: string): never {
  throw Object.assign(new Error(`ENOENT: no such file or directory, ${path}`), { code: 'ENOENT' });
}

/** A file system with these files below `root`, and no links. The keys of `files` are paths from the root. */
export function memoryFileSystem(root: string, files: Map<string, Buffer>): FileSystem {
  const keyOf = (path: string) =>
    path
      .slice(root.length)
      .replaceAll(sep, '/')
      .split('/')
      .filter((name) => name !== '' && name !== '.')
      .join('/');
  const folders = new Map<string, Set<string>>([['', new Set()]]);
  for (const file of files.keys()) {
    const names = file.split('/');
    for (const [depth, name] of names.entries()) {
      const folder = names.slice(0, depth).join('/');
      folders.set(folder, (folders.get(folder) ?? new Set<string>()).add(name));
    }
  }
  const statsOf = (key: string) => ({
    size: files.get(key)?.length ?? 0,
    isFile: () => files.has(key),
    isDirectory: () => folders.has(key),
    isSymbolicLink: () => false,
  });
  const exists = (path: string) => files.has(keyOf(path)) || folders.has(keyOf(path));
  return {
    readFile: (path) => files.get(keyOf(path)) ?? missing(path),
    readFolder: (path) =>
      [...(folders.get(keyOf(path)) ?? missing(path))].map((name) => ({
        name,
        ...statsOf(keyOf(`${path}/${name}`)),
      })),
    stat: (path) => (exists(path) ? statsOf(keyOf(path)) : undefined),
    realPath: (path) => (exists(path) ? path : missing(path)),
    isOnDisk: () => false,
  };
}
