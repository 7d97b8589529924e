import { posix } from 'node:path';
import { refuseConflictMarkers } from '../sources/conflict-markers.js';
import { decodeText } from '../sources/decode.js';
import { refuseLfsPointer } from '../sources/lfs-pointer.js';
import { hashOf } from '../disk/hash.js';
import { LIMITS } from '../problems/limits.js';
import { fail, quote } from '../problems/problem.js';
import { closest, didYouMean } from '../problems/suggest.js';
import { MARKDOWN_ENDING } from '../sources/file-names.js';
import type { RenderContext } from './render-context.js';

/** The text of `./a.ts` beside the post or `/a.ts` in the root; `#L3-L9` takes those lines alone. */
export function readIncludedCode(
  written: string,
  line: number,
  { file, folder, includes, config }: RenderContext,
): string {
  const place = { file, line };
  const [, name = '', first, last = first] = /^(.*?)(?:#L(\d+)(?:-L?(\d+))?)?$/.exec(written) ?? [];
  const path = posix.join(name.startsWith('/') ? '.' : posix.dirname(file), name);
  const lookup = folder.find(path);
  if ('missing' in lookup) {
    return fail(
      place,
      `The file ${quote(name)} to include is missing.`,
      didYouMean(closest(posix.basename(path), folder.names(posix.dirname(path))), `Put it at ${path}.`),
    );
  }
  if ('refused' in lookup)
    return fail(
      place,
      `${quote(name)} is outside the site or a dotfile, so it can't be included.`,
      'Copy it beside the post.',
    );
  // A guest must not be able to publish the config or someone's draft.
  if (
    config.markdown.html === 'sanitize' &&
    (!lookup.found.startsWith(`${posix.dirname(file)}/`) || MARKDOWN_ENDING.test(lookup.found))
  ) {
    return fail(
      place,
      `On a site that sanitizes its posts, ${quote(name)} can't be included.`,
      "Include only code from the post's own folder.",
    );
  }
  if (folder.sizeOf(lookup.found) > LIMITS.postBytes)
    return fail(place, `${quote(name)} is too large to include.`, 'Link to it.');
  const bytes = folder.read(lookup.found);
  // Found under another letter case, it would give way to a file of the very name.
  includes[path] = '';
  includes[lookup.found] = hashOf(bytes);
  refuseLfsPointer(bytes, lookup.found, place);
  const text = decodeText(bytes, lookup.found, []);
  // Any other file is all code, and may be the very example of a conflict that the post is about.
  if (MARKDOWN_ENDING.test(lookup.found)) refuseConflictMarkers(text, lookup.found);
  const lines = text.replace(/\n$/, '').split('\n');
  const from = Number(first ?? 1);
  const to = Number(last ?? lines.length);
  if (from < 1 || from > to || to > lines.length)
    return fail(
      place,
      `${quote(name)} has ${lines.length} lines, so lines ${from} to ${to} can't be included.`,
      'Correct the range.',
    );
  return `${lines.slice(from - 1, to).join('\n')}\n`;
}
