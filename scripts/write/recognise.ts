import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../config/is-record.js';
import type { OutputFile } from '../outputs/output.js';

const POST_SUMMARY_KEYS = ['slug', 'url', 'collection', 'excerpt', 'meta'];
const ENTRY_KEYS = ['formatVersion', 'kind', 'url', 'head'];
const SITE_SETTINGS_KEYS = ['formatVersion', 'searchParts'];

function hasKeys(value: unknown, keys: string[]): boolean {
  return isRecord(value) && keys.every((key) => key in value);
}

function looksLikeContentJson(text: string): boolean {
  try {
    const value: unknown = JSON.parse(text);
    if (Array.isArray(value)) return hasKeys(value[0], POST_SUMMARY_KEYS);
    return hasKeys(value, ENTRY_KEYS) || hasKeys(value, SITE_SETTINGS_KEYS);
  } catch {
    return false;
  }
}

/**
 * Recognises a file that no manifest lists, as when git has the content but not the folder with the manifest.
 * The file is Postfold's if it equals the new one, or has the shape of Postfold's JSON.
 */
export async function wasMadeByPostfold(file: OutputFile, out: string): Promise<boolean> {
  const existing = readFileSync(join(out, file.path));
  if (existing.equals(Buffer.from(await file.read()))) return true;
  return file.path.startsWith('content/') && looksLikeContentJson(existing.toString());
}
