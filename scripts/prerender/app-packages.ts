import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../disk/installation.js';

const APP_PACKAGE_NAME = /^(?:@angular\/|@fontsource|rxjs$|tslib$|typescript$)/;

/** The packages that a site needs to compile an Angular app of its own, in the versions that Postfold uses. */
export function listAppPackages(): [name: string, version: string][] {
  const text = readFileSync(join(POSTFOLD_ROOT, 'package.json'), 'utf8');
  const { devDependencies = {} } = JSON.parse(text) as { devDependencies?: Record<string, string> };
  return Object.entries(devDependencies).filter(([name]) => APP_PACKAGE_NAME.test(name));
}

export function commandToInstallApp(): string {
  const packages = listAppPackages().map(([name, version]) => `${name}@${version.replace('^', '')}`);
  return `npm install --save-dev ${packages.join(' ')}`;
}
