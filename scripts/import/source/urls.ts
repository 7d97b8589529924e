import { posix } from 'node:path';
import type { ListName, OldFeed } from '../foreign-site.js';
import type { SourceFolder } from './source-folder.js';

/** Fills in each `:name` by the longest name that is known. */
export function fillTokens(pattern: string, values: Record<string, string | number | undefined>): string {
  const filled = pattern.replace(/:(\w+)/g, (token, word: string) => {
    for (let end = word.length; end > 0; end--) {
      const value = Object.hasOwn(values, word.slice(0, end)) ? values[word.slice(0, end)] : undefined;
      if (value !== undefined) return String(value) + word.slice(end);
    }
    return token;
  });
  return cleanPath(filled);
}

/** From the top, with no doubled slash, and a folder for its `index.html`. */
export function cleanPath(path: string): string {
  return posix.normalize(`/${path}`).replace(/\/index\.html?$/, '/');
}

/** An old tool's pattern as Postfold's, for new posts; nothing where it has a part that Postfold lacks. */
export function toPostfoldPattern(pattern: string, names: Record<string, string> = {}): string | undefined {
  const ours = cleanPath(pattern.replace(/:\w+/g, (token) => names[token.slice(1)] ?? token));
  const isKnown = !ours.replace(/:(?:year|month|day|categories|slug|title)\b/g, '').includes(':');
  return isKnown && /:(?:slug|title)\b/.test(ours) ? ours : undefined;
}

/** The files below folders that a tool served as they are. Of two with one URL, the earlier folder's counts. */
export function staticFilesIn(
  source: SourceFolder,
  ...folders: (string | [folder: string, url: string])[]
): Map<string, string> {
  const pairs = folders.toReversed().flatMap((given) => {
    const [folder, url] = typeof given === 'string' ? [given, '/'] : given;
    return source.has(folder)
      ? [[posix.join('/', url), folder] as const]
      : source.filesUnder(folder).map(([file, path]) => [posix.join('/', url, path), file] as const);
  });
  return new Map(pairs);
}

/** Where a feed that the old site made may have been, from its file's name. */
export function feedAt(url: string, list: ListName = { name: 'home' }): OldFeed {
  return { url: posix.join('/', url), format: /atom/i.test(url) ? 'atom' : 'rss', list };
}
