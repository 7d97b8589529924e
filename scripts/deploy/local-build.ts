import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cdnAliasOf } from '../../src/model/url.js';
import {
  listOutput,
  type Manifest,
  MANIFEST_FILE,
  type ManifestFile,
  readManifest,
} from '../disk/manifest.js';
import { fail } from '../problems/problem.js';
import { headersFor } from '../write/http-headers.js';
import { md5Of } from './bucket.js';

/** An object that the bucket should have. */
export interface LocalFile extends Pick<ManifestFile, 'immutable' | 'owners' | 'page'> {
  path: string;
  md5: string;
  headers: ReturnType<typeof headersFor>;
  read(): Buffer;
}

export interface LocalBuild {
  basePath: string;
  files: LocalFile[];
}

const HIDDEN_NAME = /(?:^|\/)\./;
const BUILD_FIRST = 'Run "postfold build" first.';

function refuseUnfinishedBuild(out: string, manifest: Manifest, paths: Set<string>): void {
  const missing = Object.keys(manifest.files).find((path) => !paths.has(path));
  if (manifest.complete && !missing) return;
  const detail = missing ? `: ${missing} is missing` : '';
  fail({}, `The build in ${basename(out)}/ is unfinished${detail}.`, BUILD_FIRST);
}

function refuseUnsuitableBuild(out: string, manifest: Manifest): void {
  const subject = `The build in ${basename(out)}/`;
  if (manifest.needsServer) {
    fail(
      { file: 'angular.json' },
      `${subject} is made for a server, and a bucket can't render its other pages.`,
      'Set "outputMode" to "static", or add --force to publish what is prerendered.',
    );
  }
  if (manifest.unpublished) {
    fail({}, `${subject} was made with --drafts or --future.`, 'Build without them, or add --force.');
  }
  if (manifest.posts === 0) {
    fail({}, `${subject} is empty: it has no post or page.`, 'Publish one, or add --force.');
  }
}

/** Maps each path in the bucket to the file on disk that it gets. */
function mapToSourceFiles(out: string, { fallback }: Manifest, paths: Set<string>): Map<string, string> {
  const sources = new Map([...paths].map((path) => [path, join(out, path)]));
  // CloudFront answers a URL that has no file with this page, from which an app's router takes over.
  if (fallback && !paths.has('404.html')) sources.set('404.html', join(out, fallback));
  if (!fallback) sources.set(MANIFEST_FILE, join(out, MANIFEST_FILE));
  return sources;
}

/** A file's bytes are not kept in memory, so it is read again for its upload. */
function readAgain(source: string, md5: string, shownPath: string): Buffer {
  const bytes = readFileSync(source);
  if (md5Of(bytes) !== md5) {
    fail({}, `${shownPath} changed during the deploy, which has stopped.`, 'Run it again to finish.');
  }
  return bytes;
}

/** Reads the build in a folder, and refuses one that should not go public. */
export function readLocalBuild(out: string, force: boolean): LocalBuild {
  const manifest = readManifest(out);
  if (manifest?.kind !== 'site') return fail({}, `${basename(out)}/ holds no built site.`, BUILD_FIRST);
  const paths = new Set(listOutput(out).filter((path) => path in manifest.files || !HIDDEN_NAME.test(path)));
  refuseUnfinishedBuild(out, manifest, paths);
  if (!force) refuseUnsuitableBuild(out, manifest);

  const files: LocalFile[] = [];
  for (const [path, source] of mapToSourceFiles(out, manifest, paths)) {
    const { size, immutable, owners, page } = manifest.files[path] ?? {};
    const shownPath = `${basename(out)}/${path}`;
    const bytes = readFileSync(source);
    if (size !== undefined && size !== bytes.length && !force) {
      fail({}, `${shownPath} was changed after the build.`, 'Build again, or add --force.');
    }
    const md5 = md5Of(bytes);
    const headers = headersFor(path, immutable, bytes);
    const file = { path, md5, immutable, owners, headers, read: () => readAgain(source, md5, shownPath) };
    files.push({ ...file, page });
    const alias = cdnAliasOf(path);
    if (alias) files.push({ ...file, path: alias });
  }
  return { basePath: manifest.basePath, files };
}
