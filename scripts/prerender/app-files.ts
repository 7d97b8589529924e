import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { listFiles } from '../disk/list-files.js';
import { hashOf } from '../disk/hash.js';
import type { PlannedFile } from '../outputs/output.js';
import type { App } from './app.js';

const HASHED = /-[A-Z\d]{8}\.\w+$/;

/** The app's scripts, styles and fonts, and the licences that they come under. */
export function appFiles({ folder, hash }: App): PlannedFile[] {
  const fileAt = (path: string, from: string): PlannedFile => ({
    path,
    immutable: HASHED.test(path),
    hash: () => hashOf(hash, path),
    make: () => readFileSync(join(folder, from, path)),
  });
  return [
    ...listFiles(join(folder, 'browser'), (path) => path === 'index.csr.html').map((path) =>
      fileAt(path, 'browser'),
    ),
    ...listFiles(folder, (path) => path !== '3rdpartylicenses.txt').map((path) => fileAt(path, '')),
  ];
}

/** Angular adds a component's styles as `<style>` elements while the page runs. */
export function hasComponentStyles({ folder }: App): boolean {
  return listFiles(join(folder, 'browser')).some(
    (path) =>
      path.endsWith('.js') && /\bstyles:\s*\[["'`]/.test(readFileSync(join(folder, 'browser', path), 'utf8')),
  );
}
