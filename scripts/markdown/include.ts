import { posix } from 'node:path';
import { refuseConflictMarkers } from '../sources/conflict-markers.js';
import { decodeText } from '../sources/decode.js';
import { refuseLfsPointer } from '../sources/lfs-pointer.js';
import { hashOf } from '../disk/hash.js';
import { LIMITS } from '../problems/limits.js';
import { fail, type Place, quote } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';
import { MARKDOWN_ENDING } from '../sources/file-names.js';
import type { RenderContext } from './render-context.js';

const NAME_AND_RANGE = /^(.*?)(?:#L(\d+)(?:-L?(\d+))?)?$/;

/** Returns the path at which the file is found. It fails if the file is missing or may not be included. */
function findIncludedFile(name: string, path: string, place: Place, context: RenderContext): string {
  const { file, folder, config } = context;
  const lookup = folder.find(path);
  if ('missing' in lookup) {
    const similarName = closest(posix.basename(path), folder.names(posix.dirname(path)));
    fail(
      place,
      `The file ${quote(name)} to include is missing.`,
      didYouMean(similarName, `Put it at ${path}.`),
    );
  }
  if ('refused' in lookup) {
    const message = `${quote(name)} is outside the site or a dotfile, so it can't be included.`;
    fail(place, message, 'Copy it beside the post.');
  }
  // A guest must not be able to publish the config or someone's draft.
  const isOwnCode = lookup.found.startsWith(`${posix.dirname(file)}/`) && !MARKDOWN_ENDING.test(lookup.found);
  if (config.markdown.html === 'sanitize' && !isOwnCode) {
    const message = `On a site that sanitizes its posts, ${quote(name)} can't be included.`;
    fail(place, message, "Include only code from the post's own folder.");
  }
  if (folder.sizeOf(lookup.found) > LIMITS.postBytes) {
    fail(place, `${quote(name)} is too large to include.`, 'Link to it.');
  }
  return lookup.found;
}

/** Reads `./a.ts` beside the post, or `/a.ts` in the root. An ending such as `#L3-L9` selects those lines. */
export function readIncludedCode(target: string, line: number, context: RenderContext): string {
  const { file, folder, includes } = context;
  const place = { file, line };
  const [, name = '', first, last = first] = NAME_AND_RANGE.exec(target) ?? [];
  const path = posix.join(name.startsWith('/') ? '.' : posix.dirname(file), name);
  const foundPath = findIncludedFile(name, path, place, context);
  const bytes = folder.read(foundPath);
  // If the file was found under another letter case, a new file with the exact name would take its place.
  includes[path] = '';
  includes[foundPath] = hashOf(bytes);
  refuseLfsPointer(bytes, foundPath, place);
  const text = decodeText(bytes, foundPath, []);
  // Any other file is all code, and may be the very example of a conflict that the post is about.
  if (MARKDOWN_ENDING.test(foundPath)) refuseConflictMarkers(text, foundPath);

  const lines = text.replace(/\n$/, '').split('\n');
  const from = Number(first ?? 1);
  const to = Number(last ?? lines.length);
  if (from < 1 || from > to || to > lines.length) {
    const message = `${quote(name)} has ${lines.length} lines, so lines ${from} to ${to} can't be included.`;
    fail(place, message, 'Correct the range.');
  }
  return `${lines.slice(from - 1, to).join('\n')}\n`;
}
