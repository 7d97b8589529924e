import { join } from 'node:path';
import type { SiteLocation } from '../disk/read-unchanged.js';
import type { ConfigExtension } from './extension.js';
import { isRecord } from './is-record.js';
import { parseJson } from './parse-json.js';
import { validateConfig } from './validate.js';

const IMPORTED_SETTINGS_FILE = /^postfold\.imported(?:-\d+)?\.json$/;

/**
 * `postfold import` never changes an existing config, so it writes an imported blog's settings to a file
 * beside it.
 */
export function importedSettingsFile(number: number): string {
  return `postfold.imported${number > 1 ? `-${number}` : ''}.json`;
}

/**
 * Merges deeply. The config wins where the two differ, but a feature that it sets to `true` keeps its
 * imported options.
 */
function mergeSettings(imported: unknown, configured: unknown): unknown {
  if (!isRecord(imported) || !(isRecord(configured) || configured === true)) return configured ?? imported;
  const overrides = configured === true ? {} : configured;
  const keys = new Set([...Object.keys(overrides), ...Object.keys(imported)]);
  return Object.fromEntries([...keys].map((key) => [key, mergeSettings(imported[key], overrides[key])]));
}

/** Merges the imported settings in the site's root into the config's value. */
export async function withImportedSettings(
  value: unknown,
  { root, fileSystem }: SiteLocation,
  extensions: readonly ConfigExtension[],
): Promise<unknown> {
  const names =
    isRecord(value) && fileSystem.stat(root) ? fileSystem.readFolder(root).map(({ name }) => name) : [];
  let merged = value;
  for (const file of names.filter((name) => IMPORTED_SETTINGS_FILE.test(name)).sort()) {
    const text = fileSystem
      .readFile(join(root, file))
      .toString()
      .replace(/^\ufeff/, '');
    const imported = await parseJson(file, text);
    validateConfig(imported, { file, text }, extensions);
    merged = mergeSettings(imported, merged);
  }
  return merged;
}
