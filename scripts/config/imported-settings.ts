import { join } from 'node:path';
import type { SiteLocation } from '../disk/read-unchanged.js';
import type { ConfigExtension } from './extension.js';
import { isRecord } from './is-record.js';
import { parseJson } from './parse-json.js';
import { validateConfig } from './validate.js';

const IMPORTED = /^postfold\.imported(?:-\d+)?\.json$/;

/** `postfold import` never changes a config, so what a second blog needs lies in files beside it. */
export function importedSettingsFile(number: number): string {
  return `postfold.imported${number > 1 ? `-${number}` : ''}.json`;
}

/** Where the two differ the config wins, but its `true` keeps a feature's options. */
function below(imported: unknown, own: unknown): unknown {
  if (!isRecord(imported) || !(isRecord(own) || own === true)) return own ?? imported;
  const over = own === true ? {} : own;
  const keys = new Set([...Object.keys(over), ...Object.keys(imported)]);
  return Object.fromEntries([...keys].map((key) => [key, below(imported[key], over[key])]));
}

/** The config's value, with what the root's imported settings add to it. */
export async function withImportedSettings(
  value: unknown,
  { root, fileSystem }: SiteLocation,
  extensions: readonly ConfigExtension[],
): Promise<unknown> {
  const names =
    isRecord(value) && fileSystem.stat(root) ? fileSystem.readFolder(root).map(({ name }) => name) : [];
  let merged = value;
  for (const file of names.filter((name) => IMPORTED.test(name)).sort()) {
    const text = fileSystem
      .readFile(join(root, file))
      .toString()
      .replace(/^\ufeff/, '');
    const imported = await parseJson(file, text);
    validateConfig(imported, { file, text }, extensions);
    merged = below(imported, merged);
  }
  return merged;
}
