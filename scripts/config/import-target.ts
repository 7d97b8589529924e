import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { hashFileOrEmpty } from '../disk/hash.js';
import { realPath } from '../disk/paths.js';
import { defineInput } from '../engine/step.js';

/** What the bundler may append to a relative import to find its file. */
const SUFFIXES = [
  '',
  '.ts',
  '.tsx',
  '.mts',
  '.cts',
  '.js',
  '.jsx',
  '.mjs',
  '.cjs',
  '.json',
  '/index.ts',
  '/index.js',
];

export interface ImportTarget {
  /** The real paths of all files that the import could resolve to. */
  paths: string[];
  /** The hash of the package's `package.json`. It is empty for a relative import. */
  version: string;
}

/** Looks for a package in `node_modules` of the folder, and then of each folder above it. */
function resolvePackage(folder: string, name: string): ImportTarget {
  const packageDir = join(folder, 'node_modules', name);
  if (existsSync(packageDir)) {
    return { paths: [realPath(packageDir)], version: hashFileOrEmpty(packageDir, 'package.json') };
  }
  const parent = dirname(folder);
  return parent === folder ? { paths: [], version: '' } : resolvePackage(parent, name);
}

function resolveFile(folder: string, specifier: string): ImportTarget {
  const stem = resolve(folder, specifier).replace(/\.[cm]?js$/, '');
  const existing = SUFFIXES.map((suffix) => stem + suffix).filter((path) => existsSync(path));
  return { paths: existing.map(realPath), version: '' };
}

/**
 * Changes when an import may resolve to another file, such as after a symbolic link is moved.
 * Its key is the JSON of `[folder, specifier]`.
 */
export const IMPORT_TARGET = defineInput<ImportTarget>({
  name: 'import target',
  read(key) {
    const [folder, specifier] = JSON.parse(key) as [string, string];
    if (/^[./]/.test(specifier)) return { value: resolveFile(folder, specifier) };
    const packageName = /^(?:@[^/]+\/)?[^/]+/.exec(specifier)?.[0] ?? '';
    return { value: resolvePackage(folder, packageName) };
  },
});
