import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { readHostApp } from '../config/workspace.js';
import type { Settings } from './options.js';
import { externalManifestPath } from '../disk/manifest.js';

/** The folder that a build is served from. In an Angular app, that is a subfolder of the output path. */
export async function findOutput({ root, out, hasCustomOut }: Settings): Promise<string> {
  const host = await readHostApp(root, []);
  if (!host) return out;
  if (!hasCustomOut) return resolve(root, host.output.browser);
  const browserFolder = join(out, 'browser');
  return existsSync(externalManifestPath(browserFolder)) ? browserFolder : out;
}
