import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cdnAliasOf } from '../../src/model/url.js';
import { listOutput, MANIFEST_FILE, type ManifestFile, readManifest } from '../disk/manifest.js';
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

/** Reads the build in a folder, and refuses one that should not go public. */
export function readLocalBuild(out: string, force: boolean): LocalBuild {
  const name = `${basename(out)}/`;
  const manifest = readManifest(out);
  const rebuild = 'Run "postfold build" first.';
  if (manifest?.kind !== 'site') return fail({}, `${name} holds no built site.`, rebuild);
  const paths = new Set(listOutput(out).filter((path) => path in manifest.files || !/(?:^|\/)\./.test(path)));
  const missing = Object.keys(manifest.files).find((path) => !paths.has(path));
  if (!manifest.complete || missing)
    fail({}, `The build in ${name} is unfinished${missing ? `: ${missing} is missing` : ''}.`, rebuild);
  if (manifest.needsServer && !force)
    fail(
      { file: 'angular.json' },
      `The build in ${name} is made for a server, and a bucket can't render its other pages.`,
      'Set "outputMode" to "static", or add --force to publish what is prerendered.',
    );
  if (manifest.unpublished && !force)
    fail(
      {},
      `The build in ${name} was made with --drafts or --future.`,
      'Build without them, or add --force.',
    );
  if (manifest.posts === 0 && !force)
    fail({}, `The build in ${name} is empty: it has no post or page.`, 'Publish one, or add --force.');

  const sources = new Map([...paths].map((path) => [path, join(out, path)]));
  // CloudFront answers a URL that has no file with this page, from which an app's router takes over.
  if (manifest.fallback && !paths.has('404.html')) sources.set('404.html', join(out, manifest.fallback));
  if (!manifest.fallback) sources.set(MANIFEST_FILE, join(out, MANIFEST_FILE));

  const files = [...sources].flatMap(([path, source]): LocalFile[] => {
    const { size, immutable, owners, page } = manifest.files[path] ?? {};
    const bytes = readFileSync(source);
    if (size !== undefined && size !== bytes.length && !force)
      fail({}, `${name}${path} was changed after the build.`, 'Build again, or add --force.');
    const md5 = md5Of(bytes);
    const read = (): Buffer => {
      const now = readFileSync(source);
      return md5Of(now) === md5
        ? now
        : fail({}, `${name}${path} changed during the deploy, which has stopped.`, 'Run it again to finish.');
    };
    const file = { path, md5, immutable, owners, read, headers: headersFor(path, immutable, bytes) };
    const twin = cdnAliasOf(path);
    return [{ ...file, page }, ...(twin ? [{ ...file, path: twin }] : [])];
  });
  return { basePath: manifest.basePath, files };
}
