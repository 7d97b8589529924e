import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { realPath } from '../disk/paths.js';
import { hashFileOrEmpty } from '../disk/hash.js';
import { defineInput } from '../engine/step.js';

const ENDINGS = [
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
  /** The real paths of all that it could mean. */
  paths: string[];
  /** For a package: the hash of its `package.json`. */
  version: string;
}

function ofPackage(folder: string, name: string): ImportTarget {
  const home = join(folder, 'node_modules', name);
  if (existsSync(home)) return { paths: [realPath(home)], version: hashFileOrEmpty(home, 'package.json') };
  return dirname(folder) === folder ? { paths: [], version: '' } : ofPackage(dirname(folder), name);
}

/** Changes when an import may lead to another file, as after a link is moved. Its key is the JSON of the folder and the import. */
export const IMPORT_TARGET = defineInput<ImportTarget>({
  name: 'import target',
  read(key) {
    const [folder, written] = JSON.parse(key) as [string, string];
    if (!/^[./]/.test(written))
      return { value: ofPackage(folder, /^(?:@[^/]+\/)?[^/]+/.exec(written)?.[0] ?? '') };
    const stem = resolve(folder, written).replace(/\.[cm]?js$/, '');
    return {
      value: {
        paths: ENDINGS.map((ending) => stem + ending)
          .filter((path) => existsSync(path))
          .map(realPath),
        version: '',
      },
    };
  },
});
