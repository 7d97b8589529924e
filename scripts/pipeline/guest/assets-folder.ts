import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONTENT_MARKER, GUEST_ASSETS, PAGE_LIST_FILE } from '../../../src/model/guest.js';
import { hasProcessEnded } from '../../disk/processes.js';

const BUILDER_PAGE_LIST_FILE = `${GUEST_ASSETS}/.postfold/builder-pages.json`;
const DEV_SERVER_PID_FILE = '.postfold/dev-server.pid';

function writeFile(root: string, path: string, content: string): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
}

/** Lists the pages where only Postfold's builder will look for them, and returns the file's path. */
export function writePageList(root: string, urls: string[]): string {
  // The wrapper may have left its list, which a bare "ng build" would find.
  rmSync(join(root, PAGE_LIST_FILE), { force: true });
  writeFile(root, BUILDER_PAGE_LIST_FILE, JSON.stringify(urls));
  return join(root, BUILDER_PAGE_LIST_FILE);
}

/** Writes the files that tell Angular's builder, in an app that `postfold ng` wraps, that the content is complete. */
export function markReady(root: string, urls: string[]): void {
  writeFile(root, PAGE_LIST_FILE, JSON.stringify(urls));
  writeFile(root, CONTENT_MARKER, '{}');
}

export function removeAssets(root: string): void {
  rmSync(join(root, GUEST_ASSETS), { recursive: true, force: true });
}

/** `ng serve` prefers an asset to a file from the blog's dev server, so the assets are removed while that server runs. */
export function markAsBeingServed(root: string, needsContentMarker: boolean): void {
  removeAssets(root);
  writeFile(root, DEV_SERVER_PID_FILE, String(process.pid));
  if (needsContentMarker) writeFile(root, CONTENT_MARKER, '{}');
  process.once('exit', () => {
    rmSync(join(root, DEV_SERVER_PID_FILE), { force: true });
    if (needsContentMarker) rmSync(join(root, CONTENT_MARKER), { force: true });
  });
}

export function isBeingServed(root: string): boolean {
  try {
    const pid = parseInt(readFileSync(join(root, DEV_SERVER_PID_FILE), 'utf8'));
    return pid > 0 && !hasProcessEnded(pid);
  } catch {
    return false;
  }
}
