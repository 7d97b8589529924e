import { cpSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../scripts/disk/installation.js';
import { shell } from './shell.js';
import { scratchFolder } from './site.js';

const NOT_COPIED = new Set(['node_modules', '.git', '.angular', '.postfold', 'dist']);

/** Packing rewrites `lib/`, which other suites may be running from. So a copy of the checkout is packed. */
async function pack(): Promise<string> {
  const copy = scratchFolder();
  for (const name of readdirSync(POSTFOLD_ROOT)) {
    if (!NOT_COPIED.has(name)) cpSync(join(POSTFOLD_ROOT, name), join(copy, name), { recursive: true });
  }
  symlinkSync(join(POSTFOLD_ROOT, 'node_modules'), join(copy, 'node_modules'));
  const folder = scratchFolder();
  const output = await shell(`npm pack --silent --pack-destination ${folder}`, copy);
  return join(folder, output.trim().split('\n').at(-1));
}

let packed: Promise<string> | undefined;

/** The path of the package's tarball, which is made once for all specs. */
export function tarball(): Promise<string> {
  packed ??= pack();
  return packed;
}
