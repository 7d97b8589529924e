import { posix } from 'node:path';
import { indexBy } from '../../index-by.js';
import { MARKDOWN_ENDING, withoutDatePrefix } from '../../sources/file-names.js';
import type { ContentFiles } from '../store/content-files.js';
import { splitPost } from '../text/split-post.js';
import type { CommitForecast } from './commit-forecast.js';

export interface Rename {
  from: string;
  to: string;
  /** For a file that moved with a post's folder, the post's old path. */
  movedWith?: string;
}

/** As in git, a new file counts as a deleted one's successor if the two have half of their lines in common. */
const MIN_SIMILARITY = 0.5;
/** Two unrelated posts may both consist of one short line, such as "To do". */
const MIN_LENGTH_OF_SINGLE_LINE = 40;

function bodyLinesOf(text: string): Set<string> {
  return new Set(
    splitPost(text)
      .body.split('\n')
      .filter((line) => line.trim() !== ''),
  );
}

/** The pairs of posts of which the new one has the deleted one's address, or redirects from it. */
function pairByAddress(deleted: string[], added: string[], { committed, onDisk }: CommitForecast): Rename[] {
  const filesByUrl = onDisk.visibility.redirects();
  for (const { url, file } of onDisk.visibility.posts) filesByUrl.set(url.toLowerCase(), file);
  return deleted.flatMap((from) => {
    const post = committed.visibility.postOf(from);
    const to = post?.file === from ? filesByUrl.get(post.url.toLowerCase()) : undefined;
    return to !== undefined && added.includes(to) ? { from, to } : [];
  });
}

/** The pairs of posts with much the same body, the most similar first. */
function pairByText(
  deleted: string[],
  added: string[],
  commit: CommitForecast,
  content: ContentFiles,
): Rename[] {
  const newPosts = added
    .filter((file) => commit.onDisk.files.get(file)?.fields)
    .map((file) => ({ file, lines: bodyLinesOf(content.textOf(file)) }));
  const newPostsByLine = indexBy(newPosts, ({ lines }) => [...lines]);
  const pairs: (Rename & { similarity: number })[] = [];
  for (const from of deleted.filter((file) => MARKDOWN_ENDING.test(file))) {
    const oldLines = bodyLinesOf(commit.committedTexts.get(from) ?? '');
    for (const { file, lines } of new Set([...oldLines].flatMap((line) => newPostsByLine.get(line) ?? []))) {
      const shared = [...oldLines].filter((line) => lines.has(line));
      if (shared.length === 1 && shared.join('').length < MIN_LENGTH_OF_SINGLE_LINE) continue;
      const similarity = shared.length / Math.max(oldLines.size, lines.size);
      if (similarity >= MIN_SIMILARITY) pairs.push({ from, to: file, similarity });
    }
  }
  return pairs.sort((a, b) => b.similarity - a.similarity);
}

/** The folders that may have moved with a post: the one that it is in, and those of its name. */
function foldersOf(file: string): string[] {
  const { dir, name } = posix.parse(file);
  return [dir, posix.join(dir, name), posix.join(dir, withoutDatePrefix(name))];
}

/** The pairs of files, such as pictures, that have the same place in a renamed post's old and new folders. */
function pairByFolder(deleted: string[], added: string[], post: Rename): Rename[] {
  const newFolders = foldersOf(post.to);
  return foldersOf(post.from).flatMap((oldFolder, index) =>
    deleted
      .filter((from) => from.startsWith(`${oldFolder}/`) && !MARKDOWN_ENDING.test(from))
      .map((from) => ({
        from,
        to: `${newFolders[index] ?? ''}${from.slice(oldFolder.length)}`,
        movedWith: post.from,
      }))
      .filter(({ to }) => added.includes(to)),
  );
}

/**
 * Finds which new file is which deleted file under another name. Each file is in one rename at most.
 * @param knownRenames the editor's own renames. Those from before it was started are recognized by the files.
 */
export function findRenames(
  { deleted, added }: { deleted: string[]; added: string[] },
  knownRenames: ReadonlyMap<string, string>,
  commit: CommitForecast,
  content: ContentFiles,
): Rename[] {
  if (deleted.length === 0 || added.length === 0) return [];
  const renames: Rename[] = [];
  const unpaired = new Set([...deleted, ...added]);
  const accept = (candidates: Rename[]): void => {
    for (const rename of candidates) {
      if (!unpaired.has(rename.from) || !unpaired.has(rename.to)) continue;
      unpaired.delete(rename.from);
      unpaired.delete(rename.to);
      renames.push(rename);
    }
  };
  accept(
    deleted
      .map((from) => ({ from, to: knownRenames.get(from) ?? '' }))
      .filter(({ to }) => added.includes(to)),
  );
  accept(pairByAddress(deleted, added, commit));
  accept(pairByText(deleted, added, commit, content));
  accept(renames.flatMap((post) => pairByFolder(deleted, added, post)));
  return renames;
}
