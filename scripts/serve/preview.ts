import { existsSync, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { type Manifest, findManifestPath, readManifest } from '../disk/manifest.js';
import { isInside, realPath } from '../disk/paths.js';
import { fail } from '../problems/problem.js';
import type { ListenOptions } from './http-server.js';
import { type RunningServer, type ServedFiles, serveSite } from './site-server.js';

export function servePreview(
  out: string,
  listening: ListenOptions,
  contact?: ServedFiles['contact'],
): Promise<RunningServer> {
  if (readManifest(out)?.kind !== 'site')
    fail({}, `${basename(out)}/ holds no built site.`, 'Run "postfold build" first.');
  let known: { time?: number; manifest?: Manifest } = {};
  // The site may be built again while it is served.
  const manifest = (): Manifest | undefined => {
    const time = statSync(findManifestPath(out), { throwIfNoEntry: false })?.mtimeMs;
    if (time !== known.time) known = { time, manifest: readManifest(out) };
    return known.manifest;
  };
  return serveSite(
    {
      contact,
      basePath: () => manifest()?.basePath ?? '',
      async get(path) {
        const isFallback = path === '404.html' && !existsSync(join(out, path));
        const file = realPath(join(out, isFallback ? (manifest()?.fallback ?? path) : path));
        const content =
          isInside(realPath(out), file) && !path.includes('//')
            ? await readFile(file).catch(() => undefined)
            : undefined;
        return content && { content, immutable: manifest()?.files[path]?.immutable };
      },
    },
    listening,
  );
}
