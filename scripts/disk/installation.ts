import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackageRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findPackageRoot(dirname(folder));
}

/** Where Postfold itself lies: a checkout, or a folder in `node_modules`. */
export const POSTFOLD_ROOT = findPackageRoot(dirname(fileURLToPath(import.meta.url)));

export const IS_CHECKOUT = existsSync(join(POSTFOLD_ROOT, 'scripts/cli/main.ts'));

export function postfoldVersion(): string {
  const manifest = JSON.parse(readFileSync(join(POSTFOLD_ROOT, 'package.json'), 'utf8')) as {
    version: string;
  };
  return manifest.version;
}

/** A hash of Postfold's code, so that no cached result outlives the code that made it. */
export function codeStamp(): string {
  return readFileSync(join(POSTFOLD_ROOT, 'lib/stamp'), 'utf8');
}
