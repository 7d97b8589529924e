import type { ChangedFile } from '../../model/editor';
import { isMarkdownFile } from '../text/is-markdown-file';

const VERBS = { new: 'Add', changed: 'Update', deleted: 'Remove' };

/**
 * Returns the files to commit. Unless the author has ticked it, a file is left out if a file that it needs is left
 * out, and a picture is left out if all posts that use it are.
 * @param choices the boxes that the author has ticked or cleared, by file.
 */
export function selectFiles(files: ChangedFile[], choices: Record<string, boolean>): ChangedFile[] {
  const changed = new Set(files.map(({ file }) => file));
  const ticked = files.filter(({ file, isSuggested }) => choices[file] ?? isSuggested);
  const selected = new Set(ticked.map(({ file }) => file));
  const isLeftOut = (file: string): boolean => changed.has(file) && !selected.has(file);
  const mustBeLeftOut = ({ file, needs, usedBy }: ChangedFile): boolean => {
    if (choices[file]) return false;
    const lacksNeededFile = needs.some((needed) => !selected.has(needed));
    const isUnused = usedBy?.every(isLeftOut) ?? false;
    return lacksNeededFile || isUnused;
  };

  // Leaving one file out can leave out another, so this repeats until nothing changes.
  let previousSize: number;
  do {
    previousSize = selected.size;
    for (const { file } of ticked.filter(mustBeLeftOut)) selected.delete(file);
  } while (selected.size !== previousSize);
  return ticked.filter(({ file }) => selected.has(file));
}

/** Names the first post and counts the other posts. Other files are named only if there is no post. */
export function defaultCommitMessage(files: ChangedFile[]): string {
  const posts = files.filter(({ file }) => isMarkdownFile(file));
  const [first, ...others] = posts.length > 0 ? posts : files;
  if (!first) return '';
  const subject = `${VERBS[first.change]} ${first.file}`;
  return others.length > 0 ? `${subject} and ${others.length} more` : subject;
}
