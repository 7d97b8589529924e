import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../../disk/installation.js';

/** Reads one of Postfold's own files. */
export function readPackageFile(path: string): string {
  return readFileSync(join(POSTFOLD_ROOT, path), 'utf8');
}

/** Returns Postfold's own files with their text, for a site that gets them at the same paths. */
export function copyPackageFiles(paths: string[]): [path: string, text: string][] {
  return paths.map((path) => [path, readPackageFile(path)]);
}
