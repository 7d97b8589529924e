import { posix } from 'node:path';
import { indexBy } from '../../index-by.js';
import { isMarkdown } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import type { Framework } from './framework.js';
import { BLOG_NAME } from './routes.js';

type FileEntry = [file: string, path: string];

export interface CollectionFolder {
  name: string;
  folder: string;
  files: FileEntry[];
}

export const isPostFile = (path: string): boolean =>
  (isMarkdown(path) || /\.(?:mdoc|agx)$/.test(path)) && !/(?:^|\/)[_.]/.test(path);

const isPostFileInAnyFolder = (path: string): boolean =>
  isPostFile(path.replace(/(?<=^|\/)_(?=[^/]*\/)/g, ''));

/** A subfolder is not a collection if it lies in the blog, is named for a year, or holds a single post as its index. */
function isCollection(root: string, subfolder: string, files: FileEntry[]): boolean {
  const isOnePost = files.length === 1 && /^[^/]+\/(?:index|readme)\.\w+$/i.test(files[0]?.[1] ?? '');
  return subfolder !== '' && !BLOG_NAME.test(posix.basename(root)) && !/^\d/.test(subfolder) && !isOnePost;
}

function splitIntoCollections(root: string, files: FileEntry[]): CollectionFolder[] {
  const rootCollection: CollectionFolder = { name: posix.basename(root), folder: root, files: [] };
  const nested: CollectionFolder[] = [];
  const bySubfolder = indexBy(files, ([, path]) => (path.includes('/') ? path.split('/', 1) : ['']));
  for (const [name, entries] of bySubfolder) {
    if (isCollection(root, name, entries)) {
      const relativeEntries = entries.map(([file, path]): FileEntry => [file, path.slice(name.length + 1)]);
      nested.push({ name, folder: posix.join(root, name), files: relativeEntries });
    } else {
      for (const entry of entries) rootCollection.files.push(entry);
    }
  }
  return rootCollection.files.length > 0 ? [rootCollection, ...nested] : nested;
}

export function findCollectionFolders(source: SourceFolder, framework: Framework): CollectionFolder[] {
  const isContent = framework.readsUnderscoredFolders ? isPostFileInAnyFolder : isPostFile;
  const listContent = (folder: string): FileEntry[] =>
    source.filesUnder(folder).filter(([, path]) => isContent(path));
  const contentRoots = framework.contentFolders.filter((folder) => listContent(folder).length > 0);
  const hasPages = framework.pageFolders.some((folder) =>
    source.filesUnder(folder).some(([, path]) => isPostFile(path)),
  );
  // The source may be just the folder of posts, with no site around it.
  const roots = contentRoots.length === 0 && !hasPages ? ['.'] : contentRoots;

  // One root may lie inside another. A file belongs to the first root that has it.
  const seen = new Set<string>();
  return roots.flatMap((root) => {
    const files = listContent(root).filter(([file]) => !seen.has(file));
    for (const [file] of files) seen.add(file);
    return splitIntoCollections(
      root,
      files.filter(([, path]) => !/^readme\.md$/i.test(path)),
    );
  });
}

/** The blog is the largest folder that is named like a blog, or else the largest that is not named for something else. */
export function findBlogFolder(folders: CollectionFolder[]): CollectionFolder | undefined {
  const bySize = folders.toSorted((a, b) => b.files.length - a.files.length);
  return (
    bySize.find(({ name }) => BLOG_NAME.test(name)) ??
    bySize.find(({ name }) => !/^(?:authors?|pages?|tags|docs)$/.test(name))
  );
}
