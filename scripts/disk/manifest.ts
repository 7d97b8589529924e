import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { entryFile } from '../../src/model/url.js';
import { hashOf } from './hash.js';
import { listFiles } from './list-files.js';
import { byCodePoint } from './paths.js';

export const MANIFEST_FILE = '.postfold/build.json';

export interface ManifestFile {
  /** Changes whenever the content does. */
  key: string;
  size: number;
  immutable?: boolean;
  owners?: string[];
  page?: boolean;
  /** Its path would give a hidden post away. */
  hidden?: boolean;
}

/** Placeholders a folder as Postfold's, and says what is in it. */
export interface Manifest {
  formatVersion: 1;
  kind: 'site' | 'content';
  /** False while files are being replaced. */
  complete: boolean;
  /** It was built with `--drafts` or `--future`. */
  unpublished: boolean;
  /** How many posts and pages it has. */
  posts: number;
  /** Empty, or like `/notes`. */
  basePath: string;
  /** In an app's own build: the page that answers a URL which has no file, unless there is a `404.html`. */
  fallback?: string;
  /** It is the part of an app's build that the app's server sends as it is. */
  needsServer?: boolean;
  files: Record<string, ManifestFile>;
}

/** An app's own build has its manifest outside the folder that is served. */
export function externalManifestPath(out: string): string {
  return join(dirname(out), `.${basename(out)}.postfold.json`);
}

export function findManifestPath(out: string): string {
  const inside = join(out, MANIFEST_FILE);
  return existsSync(inside) || !existsSync(externalManifestPath(out)) ? inside : externalManifestPath(out);
}

/** The manifest may be served with the site. So it has a hidden post's files by a hash of their path, which starts so. */
const HASHED = '.postfold/hidden/';
const hashedPath = (path: string): string => HASHED + hashOf(path);

/** The files of an output folder, without its manifest and what git or a desktop keeps there. */
export function listOutput(out: string): string[] {
  return listFiles(out, (path) => path === '.git' || path === '.postfold' || path.endsWith('.DS_Store'));
}

function withPaths(
  manifest: Manifest,
  pathOf: (path: string, file: ManifestFile) => string,
  urlOf: (url: string) => string,
): Manifest {
  const files = Object.entries(manifest.files).map(
    ([path, file]) => [pathOf(path, file), { ...file, owners: file.owners?.map(urlOf).sort() }] as const,
  );
  return { ...manifest, files: Object.fromEntries(files.sort(([a], [b]) => byCodePoint(a, b))) };
}

export function serializeManifest(manifest: Manifest): string {
  if (!Object.values(manifest.files).some(({ hidden }) => hidden)) return JSON.stringify(manifest);
  return JSON.stringify(
    withPaths(
      manifest,
      (path, { hidden }) => (hidden && !path.startsWith(HASHED) ? hashedPath(path) : path),
      (url) => (manifest.files[entryFile(url)]?.hidden ? hashedPath(entryFile(url)) : url),
    ),
  );
}

/** Finds the hashed paths among the folder's files. One that is not there stays as it is, and so counts as missing. */
function reveal(manifest: Manifest, folder: string): Manifest {
  const paths = new Map(listOutput(folder).map((path) => [hashedPath(path), path]));
  return withPaths(
    manifest,
    (path) => paths.get(path) ?? path,
    (url) => paths.get(url)?.replace(/^content\/(?:(.*)\/)?entry\.json$/, '/$1') ?? url,
  );
}

export function readManifest(folder: string): Manifest | undefined {
  try {
    const text = readFileSync(findManifestPath(folder), 'utf8');
    const stored = JSON.parse(text) as Manifest;
    const manifest = text.includes(HASHED) ? reveal(stored, folder) : stored;
    const isSound = Object.entries(manifest.files).every(
      ([path, { size }]) => size >= 0 && !/(?:^|[/\\])\.\.(?:[/\\]|$)/.test(path),
    );
    return isSound ? manifest : undefined;
  } catch {
    return undefined;
  }
}
