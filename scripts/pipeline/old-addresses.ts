import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { DomUtils, parseDocument } from 'htmlparser2';
import { decodePath } from '../../src/model/url.js';
import { statsOf } from '../disk/stats.js';
import { lineCounter } from '../problems/lines.js';
import { diskReasonOf, error, fail, type Place, type Problem } from '../problems/problem.js';
import { decodeText } from '../sources/decode.js';
import type { Survey } from './survey.js';

interface ListedAddress extends Place {
  address: string;
}

export interface OldAddressReport {
  checked: number;
  missing: string[];
  problems: Problem[];
}

const STARTS_WITH_ADDRESS = /^\s*(?:https?:)?\//;

function decodedPathOf(address: string): string {
  return decodePath(URL.parse(address, 'http://localhost')?.pathname ?? address);
}

function readText(file: string, isFromIndex: boolean): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
    if (file.endsWith('.gz')) bytes = gunzipSync(bytes);
  } catch (cause) {
    const mend = isFromIndex
      ? 'Save each sitemap that the index names beside it.'
      : 'Save the old sitemap, and name that file.';
    return fail({ file }, `This file can't be read: ${diskReasonOf(cause)}.`, mend);
  }
  return decodeText(bytes, file, []);
}

function parseAddressLines(text: string, file: string): ListedAddress[] {
  return text.split('\n').flatMap((line, index) => {
    if (!STARTS_WITH_ADDRESS.test(line)) return [];
    return { file, line: index + 1, address: line.trim() };
  });
}

/** Looks beside an index for a sitemap that it names: first by the whole path of its address, then by ever shorter ends. */
function findSavedSitemap(address: string, indexFile: string): string {
  const segments = decodedPathOf(address)
    .split('/')
    .filter((segment) => segment !== '..');
  const candidates = segments.map((_, start) => join(dirname(indexFile), ...segments.slice(start)));
  const found = candidates.find((path) => path !== join(indexFile) && statsOf(path).size > 0);
  return found ?? candidates.at(-1) ?? '';
}

/** Reads a sitemap, an index whose sitemaps are saved beside it, or a text file with an address on each line. */
function readAddresses(file: string, isFromIndex = false): ListedAddress[] {
  const text = readText(file, isFromIndex);
  if (!text.trimStart().startsWith('<')) return parseAddressLines(text, file);
  const lineAt = lineCounter(text);
  const document = parseDocument(text, { xmlMode: true, withStartIndices: true });
  return DomUtils.getElementsByTagName('loc', document).flatMap((node) => {
    const address = DomUtils.textContent(node).trim();
    const namesSitemap = node.parent && 'name' in node.parent && node.parent.name === 'sitemap';
    if (namesSitemap && !isFromIndex) return readAddresses(findSavedSitemap(address, file), true);
    return { file, line: lineAt(node.startIndex ?? 0), address };
  });
}

function isServed(address: string, survey: Survey): boolean {
  const { basePath, host } = survey.site.config;
  const path = decodedPathOf(address);
  if (!`${path}/`.startsWith(`${basePath}/`)) return false;
  const url = path.slice(basePath.length) || '/';
  // An app that hosts the blog has a home page of its own.
  if (host && url === '/') return true;
  return survey.servesPath(url);
}

/** Reports an error for each address in an old sitemap that the site doesn't answer. Only paths are compared. */
export function checkOldAddresses(file: string, survey: Survey): OldAddressReport {
  const listed = readAddresses(file);
  if (listed.length === 0) {
    fail({ file }, 'This file lists no address.', 'Name a sitemap, or a file with an address a line.');
  }
  const missing = listed.filter(({ address }) => !isServed(address, survey));
  const mend = 'Add it to a post\'s "aliases", or to "redirects" in the config.';
  return {
    checked: listed.length,
    missing: missing.map(({ address }) => address),
    problems: missing.map((place) => error(place, `The site does not answer ${place.address}.`, mend)),
  };
}
