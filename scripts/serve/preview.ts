import { existsSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Manifest, findManifestPath, readManifest } from '../disk/manifest.js';
import { isInside, realPath } from '../disk/paths.js';
import { fail } from '../problems/problem.js';
import type { ListenOptions } from './http-server.js';
import { type RunningServer, type ServedFiles, serveSite } from './site-server.js';

/** Returns a reader that notices a new manifest, because the site may be built again while it is served. */
function createManifestReader(out: string): () => Manifest | undefined {
  let manifest: Manifest | undefined;
  let readVersion: number | undefined;
  return () => {
    const modifiedAt = statSync(findManifestPath(out), { throwIfNoEntry: false })?.mtimeMs;
    if (modifiedAt !== readVersion) {
      readVersion = modifiedAt;
      manifest = readManifest(out);
    }
    return manifest;
  };
}

async function readOutputFile(out: string, path: string): Promise<Buffer | undefined> {
  const file = realPath(join(out, path));
  if (!isInside(realPath(out), file)) return undefined;
  return readFile(file).catch(() => undefined);
}

export function servePreview(
  out: string,
  listening: ListenOptions,
  contact?: ServedFiles['contact'],
): Promise<RunningServer> {
  if (readManifest(out)?.kind !== 'site') {
    fail({}, `${basename(out)}/ holds no built site.`, 'Run "postfold build" first.');
  }
  const currentManifest = createManifestReader(out);
  const files: ServedFiles = {
    contact,
    basePath: () => currentManifest()?.basePath ?? '',
    async get(path) {
      if (path.includes('//')) return undefined;
      const needsFallback = path === '404.html' && !existsSync(join(out, path));
      const fallback = needsFallback ? currentManifest()?.fallback : undefined;
      const content = await readOutputFile(out, fallback ?? path);
      if (!content) return undefined;
      return { content, immutable: currentManifest()?.files[path]?.immutable };
    },
  };
  return serveSite(files, listening);
}
