import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CONTENT_MARKER, GUEST_ASSETS, PAGE_LIST_FILE } from '../../../src/model/guest.js';
import { hasProcessEnded } from '../../disk/processes.js';

const DEV_SERVER = '.postfold/dev-server.pid';

function put(root: string, path: string, content: string): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), content);
}

/** Lets Angular's builder go ahead. */
export function markReady(root: string, urls: string[]): void {
  put(root, PAGE_LIST_FILE, JSON.stringify(urls));
  put(root, CONTENT_MARKER, '{}');
}

export function removeAssets(root: string): void {
  rmSync(join(root, GUEST_ASSETS), { recursive: true, force: true });
}

/** `ng serve` prefers an asset to what the blog's dev server has, so there must be none while that runs. */
export function markAsBeingServed(root: string, wantsMarker: boolean): void {
  removeAssets(root);
  put(root, DEV_SERVER, String(process.pid));
  if (wantsMarker) put(root, CONTENT_MARKER, '{}');
  process.once('exit', () => {
    for (const path of [DEV_SERVER, ...(wantsMarker ? [CONTENT_MARKER] : [])])
      rmSync(join(root, path), { force: true });
  });
}

export function isBeingServed(root: string): boolean {
  try {
    const pid = parseInt(readFileSync(join(root, DEV_SERVER), 'utf8'));
    return pid > 0 && !hasProcessEnded(pid);
  } catch {
    return false;
  }
}
