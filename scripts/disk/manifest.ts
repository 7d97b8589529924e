import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { entryFile } from '../../src/model/url.js';
import { hashOf } from './hash.js';
import { listFiles } from './list-files.js';
import { byCodePoint } from './paths.js';

export const MANIFEST_FILE = '.postfold/build.json';

const PARENT_SEGMENT = /(?:^|[/\\])\.\.(?:[/\\]|$)/;
/** The path of an entry's file. Its group is the entry's URL without the leading slash. */
const ENTRY_FILE = /^content\/(?:(.*)\/)?entry\.json$/;

export interface ManifestFile {
  /** Changes whenever the content does. */
  key: string;
  size: number;
  immutable?: boolean;
  owners?: string[];
  page?: boolean;
  /** True if its path would reveal a hidden post. */
  hidden?: boolean;
}

/** Marks a folder as Postfold's, and says what is in it. */
export interface Manifest {
  formatVersion: 1;
  kind: 'site' | 'content';
  /** False while files are being replaced. */
  complete: boolean;
  /** True if it was built with `--drafts` or `--future`. */
  unpublished: boolean;
  /** How many posts and pages it has. */
  posts: number;
  /** Empty, or like `/notes`. */
  basePath: string;
  /** In an app's own build: the page that answers a URL which has no file, unless there is a `404.html`. */
  fallback?: string;
  /** True if the folder holds only the static files of an app that also has a server. */
  needsServer?: boolean;
  files: Record<string, ManifestFile>;
}

/** An app's own build has its manifest outside the folder that is served. */
export function externalManifestPath(out: string): string {
  return join(dirname(out), `.${basename(out)}.postfold.json`);
}

export function findManifestPath(out: string): string {
  const inside = join(out, MANIFEST_FILE);
  if (existsSync(inside)) return inside;
  const outside = externalManifestPath(out);
  return existsSync(outside) ? outside : inside;
}

/** The manifest may be served with the site, so it lists a hidden post's files under hashes of their paths. */
const HASHED_PATH_PREFIX = '.postfold/hidden/';
const toHashedPath = (path: string): string => HASHED_PATH_PREFIX + hashOf(path);

/** The files of an output folder, without its manifest and what git or a desktop keeps there. */
export function listOutput(out: string): string[] {
  return listFiles(out, (path) => path === '.git' || path === '.postfold' || path.endsWith('.DS_Store'));
}

function mapPaths(
  manifest: Manifest,
  mapPath: (path: string, file: ManifestFile) => string,
  mapUrl: (url: string) => string,
): Manifest {
  const files = Object.entries(manifest.files).map(
    ([path, file]) => [mapPath(path, file), { ...file, owners: file.owners?.map(mapUrl).sort() }] as const,
  );
  return { ...manifest, files: Object.fromEntries(files.sort(([a], [b]) => byCodePoint(a, b))) };
}

export function serializeManifest(manifest: Manifest): string {
  if (!Object.values(manifest.files).some(({ hidden }) => hidden)) return JSON.stringify(manifest);
  return JSON.stringify(
    mapPaths(
      manifest,
      (path, { hidden }) => (hidden && !path.startsWith(HASHED_PATH_PREFIX) ? toHashedPath(path) : path),
      (url) => (manifest.files[entryFile(url)]?.hidden ? toHashedPath(entryFile(url)) : url),
    ),
  );
}

/** Matches the hashed paths with the folder's files. A path with no match stays hashed, and so counts as missing. */
function revealHiddenPaths(manifest: Manifest, folder: string): Manifest {
  const paths = new Map(listOutput(folder).map((path) => [toHashedPath(path), path]));
  return mapPaths(
    manifest,
    (path) => paths.get(path) ?? path,
    (url) => paths.get(url)?.replace(ENTRY_FILE, '/$1') ?? url,
  );
}

/** Returns undefined if the manifest is missing or damaged, or names a path outside the folder. */
export function readManifest(folder: string): Manifest | undefined {
  try {
    const text = readFileSync(findManifestPath(folder), 'utf8');
    const stored = JSON.parse(text) as Manifest;
    const manifest = text.includes(HASHED_PATH_PREFIX) ? revealHiddenPaths(stored, folder) : stored;
    const isValid = Object.entries(manifest.files).every(
      ([path, { size }]) => size >= 0 && !PARENT_SEGMENT.test(path),
    );
    return isValid ? manifest : undefined;
  } catch {
    return undefined;
  }
}
