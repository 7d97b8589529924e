import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readHostApp } from '../config/workspace.js';
import type { Settings } from './options.js';
import { externalManifestPath } from '../disk/manifest.js';

/** The folder that a build is served from. An Angular app has it within its output path. */
export async function findOutput({ root, out, hasCustomOut: hasOwnOut }: Settings): Promise<string> {
  const host = await readHostApp(root, []);
  if (!host) return out;
  if (!hasOwnOut) return resolve(root, host.output.browser);
  return existsSync(externalManifestPath(join(out, 'browser'))) ? join(out, 'browser') : out;
}
