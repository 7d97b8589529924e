import { posix } from 'node:path';
import picomatch from 'picomatch';
import { pickText } from '../source/data.js';
import { container, picture } from '../text/blocks.js';
import { PICTURE_FILE } from '../text/call.js';
import type { Shortcode, ShortcodeScope } from './shortcode.js';

const picturesBelow = (folder: string, { config }: ShortcodeScope): string[] =>
  config.source.filesUnder(folder).flatMap(([, path]) => (PICTURE_FILE.test(path) ? path : []));

/** The pictures of a page's bundle. A page that is a lone file has none. */
function bundlePictures(scope: ShortcodeScope): string[] {
  const { dir, base } = posix.parse(scope.page.file);
  return /^_?index\./.test(base) ? picturesBelow(dir, scope) : [];
}

/** A gallery with no content names a folder or a pattern, or else shows its bundle. */
export function convertNamedGallery(
  { name, named, positional, raw }: Shortcode,
  scope: ShortcodeScope,
): string | undefined {
  if (!/gallery|carousel|slideshow/i.test(name) || /load/i.test(name) || raw?.trim()) return undefined;
  const folderOrGlob =
    pickText(named, 'match', 'dir', 'folder', 'album', 'path', 'images', 'src') ?? positional[0];
  const path = posix.join('.', folderOrGlob ?? '**', '.');
  const isMatch = picomatch([path, `${path}/*`], { nocase: true });
  const findServed = (folder: string): string[] =>
    picturesBelow(folder, scope).flatMap((file) => (isMatch(file) ? `/${file}` : []));
  const inBundle = bundlePictures(scope).filter((file) => isMatch(file));
  const usesBundle = inBundle.length > 0 || folderOrGlob === undefined;
  const paths = usesBundle ? inBundle : [...findServed('static'), ...findServed('assets')];
  if (paths.length === 0) return undefined;
  const pictures = paths.map((src) => picture(scope.conversion, src, {}));
  return container(scope.conversion, 'gallery', '', `\n${pictures.join('\n')}`);
}

/** Templates often find a bundle's picture by a part of its name. */
export function resolvePictureName(shortcode: Shortcode, scope: ShortcodeScope): Shortcode {
  const { name, named, positional } = shortcode;
  const partialName = (pickText(named, 'src', 'name') ?? positional[0])?.replaceAll('*', '').toLowerCase();
  if (!/fig|im(?:g|age)|photo|picture/i.test(name) || !partialName || PICTURE_FILE.test(partialName))
    return shortcode;
  const candidates = bundlePictures(scope);
  const src =
    candidates.find((path) => path.toLowerCase().startsWith(`${partialName}.`)) ??
    candidates.find((path) => path.toLowerCase().includes(partialName));
  return src ? { ...shortcode, named: { ...named, src }, positional: [] } : shortcode;
}
