import type { OutputFile } from '../outputs/output.js';
import type { Plan } from '../site/plan.js';

/** True if the path ends in one of the URLs: as it is, without its extension, or without its file name. */
function containsUrl(path: string, urls: Set<string>): boolean {
  const segments = path.split('/');
  return segments.some((_, start) => {
    const tail = `/${segments.slice(start).join('/')}`;
    const withoutExtension = tail.replace(/\.\w+$/, '');
    const folder = tail.replace(/\/[^/]*$/, '');
    return urls.has(tail) || urls.has(withoutExtension) || urls.has(folder);
  });
}

/** Marks the files whose path would reveal a hidden post: its page, JSON, Markdown, redirects, media and plugins' files. */
export function markHidden<File extends Pick<OutputFile, 'path' | 'owners' | 'hidden'>>(
  files: File[],
  { posts, redirects }: Plan,
): File[] {
  const hiddenUrls = new Set(posts.filter(({ fields }) => fields.hidden).map(({ url }) => url));
  if (hiddenUrls.size === 0) return files;
  const aliases = redirects.filter(({ to }) => hiddenUrls.has(to.url)).map(({ from }) => from);
  const secretUrls = new Set([...hiddenUrls, ...aliases]);
  return files.map((file) => {
    const hasOnlyHiddenOwners = file.owners?.every((url) => hiddenUrls.has(url));
    return hasOnlyHiddenOwners || containsUrl(file.path, secretUrls) ? { ...file, hidden: true } : file;
  });
}
