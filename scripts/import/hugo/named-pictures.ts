import { posix } from 'node:path';
import picomatch from 'picomatch';
import { pickText } from '../source/data.js';
import { container, picture } from '../text/blocks.js';
import { PICTURE_FILE } from '../text/calls.js';
import type { Shortcode, ShortcodeScope } from './shortcode-templates.js';

const picturesBelow = (folder: string, { config }: ShortcodeScope): string[] =>
  config.source.filesUnder(folder).flatMap(([, path]) => (PICTURE_FILE.test(path) ? path : []));

/** The pictures of a page's bundle. A page that is a lone file has none. */
function bundled(scope: ShortcodeScope): string[] {
  const { dir, base } = posix.parse(scope.page.file);
  return /^_?index\./.test(base) ? picturesBelow(dir, scope) : [];
}

/** A gallery with no content names a folder or a pattern, or else shows its bundle. */
export function namedGallery(
  { name, named, positional, raw }: Shortcode,
  scope: ShortcodeScope,
): string | undefined {
  if (!/gallery|carousel|slideshow/i.test(name) || /load/i.test(name) || raw?.trim()) return undefined;
  const given = pickText(named, 'match', 'dir', 'folder', 'album', 'path', 'images', 'src') ?? positional[0];
  const path = posix.join('.', given ?? '**', '.');
  const isMatch = picomatch([path, `${path}/*`], { nocase: true });
  const served = (top: string): string[] =>
    picturesBelow(top, scope).flatMap((one) => (isMatch(one) ? `/${one}` : []));
  const own = bundled(scope).filter((one) => isMatch(one));
  const found = own.length > 0 || given === undefined ? own : [...served('static'), ...served('assets')];
  const shown = found.map((src) => picture(scope.work, src, {}));
  return shown.length > 0 ? container(scope.work, 'gallery', '', `\n${shown.join('\n')}`) : undefined;
}

/** Templates often find a bundle's picture by a part of its name. */
export function withWholeName(shortcode: Shortcode, scope: ShortcodeScope): Shortcode {
  const { name, named, positional } = shortcode;
  const part = (pickText(named, 'src', 'name') ?? positional[0])?.replaceAll('*', '').toLowerCase();
  if (!/fig|im(?:g|age)|photo|picture/i.test(name) || !part || PICTURE_FILE.test(part)) return shortcode;
  const all = bundled(scope);
  const src =
    all.find((path) => path.toLowerCase().startsWith(`${part}.`)) ??
    all.find((path) => path.toLowerCase().includes(part));
  return src ? { ...shortcode, named: { ...named, src }, positional: [] } : shortcode;
}
