import { existsSync, readFileSync, rmdirSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail } from '../../problems/problem.js';
import { writeAtomically } from './atomic-write.js';
import type { ContentFiles } from './content-files.js';
import { makeOwnFolder, ownNames, ownPath, timeId } from './own-folder.js';

const LIST = 'files.json';

export interface Binned {
  id: string;
  files: string[];
  time: number;
}

/** Newest first. */
export function binnedIn(root: string): Binned[] {
  return ownNames(root, 'bin')
    .filter((id) => existsSync(ownPath(root, 'bin', id, LIST)))
    .map((id) => ({
      id,
      time: Number(id),
      files: JSON.parse(readFileSync(ownPath(root, 'bin', id, LIST), 'utf8')) as string[],
    }))
    .reverse();
}

/**
 * Copies before it removes, as the bin may lie on another disk.
 * @param files the post first, then those that would be published in its absence. They are removed before it.
 */
export function moveToBin(content: ContentFiles, files: string[]): Binned {
  const [{ root }, id] = [content, timeId()];
  const copies = files.map((file) => readFileSync(content.markdownPathOf(file)));
  const folder = makeOwnFolder(root, 'bin', id);
  copies.forEach((bytes, index) => {
    writeAtomically(join(folder, `${index}.md`), bytes);
  });
  writeAtomically(join(folder, LIST), JSON.stringify(files));
  for (const file of files.toReversed()) rmSync(join(root, file));
  const home = dirname(files[0] ?? '');
  try {
    if (content.config.collections.every(({ dir }) => dir !== home)) rmdirSync(join(root, home));
  } catch {
    // It has other files.
  }
  return { id, files, time: Number(id) };
}

function find(root: string, id: string): Binned {
  return (
    binnedIn(root).find((one) => one.id === id) ??
    fail({}, 'That is no longer in the bin.', 'Open the bin again.')
  );
}

export function destroy(root: string, id: string): void {
  rmSync(ownPath(root, 'bin', find(root, id).id), { recursive: true });
}

export function putBack(content: ContentFiles, id: string): void {
  const { files } = find(content.root, id);
  const copies = files.map((file, index) => ({
    file,
    bytes: readFileSync(ownPath(content.root, 'bin', id, `${index}.md`)),
    now: content.read(file),
  }));
  for (const { file, bytes, now } of copies)
    if (now?.equals(bytes) === false)
      fail({ file }, 'Another file has this name now.', 'Rename that one first.');
  for (const { file, bytes, now } of copies) if (!now) content.create(file, bytes);
  destroy(content.root, id);
}
