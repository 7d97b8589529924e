import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../disk/list-files.js';
import { hashOf } from '../disk/hash.js';
import type { PlannedFile } from '../outputs/output.js';
import type { App } from './app.js';

const HASHED_NAME = /-[A-Z\d]{8}\.\w+$/;
const COMPONENT_STYLES = /\bstyles:\s*\[["'`]/;

/** The app's scripts, styles and fonts, and the licences that they come under. */
export function planAppFiles({ folder, hash }: App): PlannedFile[] {
  const planFile = (sourceFolder: string, path: string): PlannedFile => ({
    path,
    immutable: HASHED_NAME.test(path),
    hash: () => hashOf(hash, path),
    make: () => readFileSync(join(sourceFolder, path)),
  });
  const browserFolder = join(folder, 'browser');
  const assets = listFiles(browserFolder, (path) => path === 'index.csr.html');
  const licences = listFiles(folder, (path) => path !== '3rdpartylicenses.txt');
  return [
    ...assets.map((path) => planFile(browserFolder, path)),
    ...licences.map((path) => planFile(folder, path)),
  ];
}

/** True if a component has styles of its own, which Angular adds as `<style>` elements while the page runs. */
export function hasComponentStyles({ folder }: App): boolean {
  const browserFolder = join(folder, 'browser');
  const scripts = listFiles(browserFolder).filter((path) => path.endsWith('.js'));
  return scripts.some((path) => COMPONENT_STYLES.test(readFileSync(join(browserFolder, path), 'utf8')));
}
