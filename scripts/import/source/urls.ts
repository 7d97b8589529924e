import { posix } from 'node:path';
import type { ListName, OldFeed } from '../foreign-site.js';
import type { SourceFolder } from './source-folder.js';

/** Fills in each `:name` of a pattern. The longest name that has a value wins, so `:day_x` can be `:day` and `_x`. */
export function fillTokens(pattern: string, values: Record<string, string | number | undefined>): string {
  const filled = pattern.replace(/:(\w+)/g, (token, word: string) => {
    for (let end = word.length; end > 0; end--) {
      const name = word.slice(0, end);
      const value = Object.hasOwn(values, name) ? values[name] : undefined;
      if (value !== undefined) return String(value) + word.slice(end);
    }
    return token;
  });
  return cleanPath(filled);
}

/** Makes a URL's path that starts with a slash, has no doubled slash and does not end in `index.html`. */
export function cleanPath(path: string): string {
  return posix.normalize(`/${path}`).replace(/\/index\.html?$/, '/');
}

/**
 * Translates an old tool's URL pattern for new posts. The result is undefined if it has a token that Postfold lacks.
 * @param replacements what each of the old tool's tokens is in Postfold, by its name.
 */
export function toPostfoldPattern(
  pattern: string,
  replacements: Record<string, string> = {},
): string | undefined {
  const translated = cleanPath(pattern.replace(/:\w+/g, (token) => replacements[token.slice(1)] ?? token));
  const hasUnknownToken = translated
    .replace(/:(?:year|month|day|categories|slug|title)\b/g, '')
    .includes(':');
  const namesPost = /:(?:slug|title)\b/.test(translated);
  return namesPost && !hasUnknownToken ? translated : undefined;
}

/**
 * Lists the files that a tool served as they are, by their URLs. If two have the same URL, the earlier folder wins.
 * @param folders each is a folder that was served at the top, or a folder or file with the URL that it had.
 */
export function listStaticFiles(
  source: SourceFolder,
  ...folders: (string | [folder: string, url: string])[]
): Map<string, string> {
  const filesByUrl = new Map<string, string>();
  for (const entry of folders.toReversed()) {
    const location = typeof entry === 'string' ? entry : entry[0];
    const url = typeof entry === 'string' ? '/' : entry[1];
    if (source.has(location)) {
      filesByUrl.set(posix.join('/', url), location);
      continue;
    }
    for (const [file, path] of source.filesUnder(location)) filesByUrl.set(posix.join('/', url, path), file);
  }
  return filesByUrl;
}

/** Describes a feed that the old site may have had. Its format is guessed from its URL. */
export function feedAt(url: string, list: ListName = { name: 'home' }): OldFeed {
  return { url: posix.join('/', url), format: /atom/i.test(url) ? 'atom' : 'rss', list };
}
