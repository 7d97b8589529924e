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

interface Listed extends Place {
  address: string;
}

const pathOf = (address: string): string =>
  decodePath(URL.parse(address, 'http://localhost')?.pathname ?? address);

/** A sitemap, an index whose sitemaps lie beside it, or an address a line. */
function readAddresses(file: string, isPart = false): Listed[] {
  let bytes: Buffer;
  try {
    bytes = readFileSync(file);
    if (file.endsWith('.gz')) bytes = gunzipSync(bytes);
  } catch (cause) {
    const mend = isPart
      ? 'Save each sitemap that the index names beside it.'
      : 'Save the old sitemap, and name that file.';
    return fail({ file }, `This file can't be read: ${diskReasonOf(cause)}.`, mend);
  }
  const text = decodeText(bytes, file, []);
  if (!text.trimStart().startsWith('<'))
    return text
      .split('\n')
      .flatMap((line, index) =>
        /^\s*(?:https?:)?\//.test(line) ? { file, line: index + 1, address: line.trim() } : [],
      );
  const lineAt = lineCounter(text);
  const document = parseDocument(text, { xmlMode: true, withStartIndices: true });
  return DomUtils.getElementsByTagName('loc', document).flatMap((node) => {
    const address = DomUtils.textContent(node).trim();
    if (isPart || !node.parent || !('name' in node.parent) || node.parent.name !== 'sitemap')
      return { file, line: lineAt(node.startIndex ?? 0), address };
    const segments = pathOf(address)
      .split('/')
      .filter((segment) => segment !== '..');
    const places = segments.map((_, index) => join(dirname(file), ...segments.slice(index)));
    const part = places.find((place) => place !== join(file) && statsOf(place).size > 0);
    return readAddresses(part ?? places.at(-1) ?? '', true);
  });
}

/** An error for each address in an old sitemap that the site doesn't answer. Its host is not looked at. */
export function checkOldAddresses(
  file: string,
  survey: Survey,
): { checked: number; missing: string[]; problems: Problem[] } {
  const listed = readAddresses(file);
  if (listed.length === 0)
    fail({ file }, 'This file lists no address.', 'Name a sitemap, or a file with an address a line.');
  const { basePath, host } = survey.site.config;
  const missing = listed.filter(({ address }) => {
    const path = pathOf(address);
    if (!`${path}/`.startsWith(`${basePath}/`)) return true;
    const url = path.slice(basePath.length) || '/';
    return !(host && url === '/') && !survey.servesPath(url);
  });
  return {
    checked: listed.length,
    missing: missing.map(({ address }) => address),
    problems: missing.map((place) =>
      error(
        place,
        `The site does not answer ${place.address}.`,
        'Add it to a post\'s "aliases", or to "redirects" in the config.',
      ),
    ),
  };
}
