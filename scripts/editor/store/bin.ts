import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail } from '../../problems/problem.js';
import type { ContentFiles } from './content-files.js';
import { runTransaction } from './journal.js';
import { EDITOR_FOLDER, listEditorFolder, editorPath, nextTimeId } from './editor-folder.js';
import { removeIfEmpty, type FileOperation } from './file-operations.js';

/** Lists the original paths of an entry's files. An entry counts as being in the bin only while it has this file. */
const LIST_FILE = 'files.json';
/** Lists the files that were not public when they were deleted. An entry may lack this file. */
const HELD_BACK_FILE = 'held-back.json';

export interface BinEntry {
  id: string;
  files: string[];
  time: number;
}

export type HeldBackFiles = Record<string, 'private' | 'scheduled' | undefined>;

const binPath = (id: string, name: string): string => `${EDITOR_FOLDER}/bin/${id}/${name}`;
/** The path, from the site's root, of the bin's copy of an entry's file. */
export const binCopyPath = (id: string, index: number): string => binPath(id, `${index}.md`);

/** The bin's entries, newest first. */
export function listBin(root: string): BinEntry[] {
  return listEditorFolder(root, 'bin')
    .filter((id) => existsSync(editorPath(root, 'bin', id, LIST_FILE)))
    .map((id) => ({
      id,
      time: Number(id),
      files: JSON.parse(readFileSync(editorPath(root, 'bin', id, LIST_FILE), 'utf8')) as string[],
    }))
    .reverse();
}

export function findInBin(root: string, id: string): BinEntry {
  return (
    listBin(root).find((entry) => entry.id === id) ??
    fail({}, 'That is no longer in the bin.', 'Open the bin again.')
  );
}

export function readHeldBack(root: string, id: string): HeldBackFiles {
  const path = join(root, binPath(id, HELD_BACK_FILE));
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as HeldBackFiles) : {};
}

/**
 * Copies the files into the bin and then removes them. They are not renamed, because the bin may be on another disk.
 * @param files the post first, then the files that would be published without it. They are removed in reverse order.
 */
export async function moveToBin(
  content: ContentFiles,
  files: string[],
  heldBack: HeldBackFiles,
  verify: () => Promise<void>,
): Promise<BinEntry> {
  const { root } = content;
  const id = nextTimeId();
  const originals = files.map((file) => ({ file, before: readFileSync(content.markdownPathOf(file)) }));
  const steps: FileOperation[] = [
    ...originals.map(({ before }, index): FileOperation => ({
      kind: 'create',
      file: binCopyPath(id, index),
      bytes: before,
    })),
    { kind: 'create', file: binPath(id, HELD_BACK_FILE), bytes: Buffer.from(JSON.stringify(heldBack)) },
    { kind: 'create', file: binPath(id, LIST_FILE), bytes: Buffer.from(JSON.stringify(files)) },
    ...originals.toReversed().map((original): FileOperation => ({ kind: 'remove', ...original })),
  ];
  await runTransaction(root, { steps, verify });
  const folder = dirname(files[0] ?? '');
  if (content.config.collections.every(({ dir }) => dir !== folder)) removeIfEmpty(join(root, folder));
  return { id, files, time: Number(id) };
}

export function deleteFromBin(root: string, id: string): void {
  // The list is removed first, so that the entry is out of the bin even if the process dies halfway.
  rmSync(editorPath(root, 'bin', findInBin(root, id).id, LIST_FILE));
  rmSync(editorPath(root, 'bin', id), { recursive: true });
}

export async function restoreFromBin(
  content: ContentFiles,
  id: string,
  verify: () => Promise<void>,
): Promise<void> {
  const { root } = content;
  const steps: FileOperation[] = [];
  for (const [index, file] of findInBin(root, id).files.entries()) {
    const bytes = readFileSync(join(root, binCopyPath(id, index)));
    const currentBytes = content.read(file);
    if (!currentBytes) steps.push({ kind: 'create', file, bytes });
    else if (!currentBytes.equals(bytes))
      fail({ file }, 'Another file has this name now.', 'Rename that one first.');
  }
  for (const name of new Set([LIST_FILE, ...listEditorFolder(root, 'bin', id)])) {
    const file = binPath(id, name);
    steps.push({ kind: 'remove', file, before: readFileSync(join(root, file)) });
  }
  await runTransaction(root, { steps, verify });
  removeIfEmpty(editorPath(root, 'bin', id));
}
