import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail } from '../../problems/problem.js';
import type { ContentFiles } from './content-files.js';
import { runTransaction } from './journal.js';
import { EDITOR_FOLDER, listEditorFolder, editorPath, nextTimeId } from './editor-folder.js';
import { removeIfEmpty, type FileOperation } from './file-operations.js';

const LIST = 'files.json';
/** The files that were not public when they were deleted. An entry of the bin may lack it. */
const HELD_BACK = 'held-back.json';

export interface BinEntry {
  id: string;
  files: string[];
  time: number;
}

export type HeldBackFiles = Record<string, 'private' | 'scheduled' | undefined>;

const inBin = (id: string, name: string): string => `${EDITOR_FOLDER}/bin/${id}/${name}`;
/** Where the bin has the text of an entry's file, from the site's root. */
export const binCopyPath = (id: string, index: number): string => inBin(id, `${index}.md`);

/** Newest first. */
export function listBin(root: string): BinEntry[] {
  return listEditorFolder(root, 'bin')
    .filter((id) => existsSync(editorPath(root, 'bin', id, LIST)))
    .map((id) => ({
      id,
      time: Number(id),
      files: JSON.parse(readFileSync(editorPath(root, 'bin', id, LIST), 'utf8')) as string[],
    }))
    .reverse();
}

export function findInBin(root: string, id: string): BinEntry {
  return (
    listBin(root).find((one) => one.id === id) ??
    fail({}, 'That is no longer in the bin.', 'Open the bin again.')
  );
}

export function readHeldBack(root: string, id: string): HeldBackFiles {
  const path = join(root, inBin(id, HELD_BACK));
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as HeldBackFiles) : {};
}

/**
 * Copies before it removes, as the bin may lie on another disk.
 * @param files the post first, then those that would be published in its absence. They are removed before it.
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
    { kind: 'create', file: inBin(id, HELD_BACK), bytes: Buffer.from(JSON.stringify(heldBack)) },
    { kind: 'create', file: inBin(id, LIST), bytes: Buffer.from(JSON.stringify(files)) },
    ...originals.toReversed().map((original): FileOperation => ({ kind: 'remove', ...original })),
  ];
  await runTransaction(root, { steps, verify });
  const home = dirname(files[0] ?? '');
  if (content.config.collections.every(({ dir }) => dir !== home)) removeIfEmpty(join(root, home));
  return { id, files, time: Number(id) };
}

export function deleteFromBin(root: string, id: string): void {
  // Without its list it is out of the bin, even if the rest is cut off.
  rmSync(editorPath(root, 'bin', findInBin(root, id).id, LIST));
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
    const present = content.read(file);
    if (!present) steps.push({ kind: 'create', file, bytes });
    else if (!present.equals(bytes))
      fail({ file }, 'Another file has this name now.', 'Rename that one first.');
  }
  for (const name of new Set([LIST, ...listEditorFolder(root, 'bin', id)])) {
    const file = inBin(id, name);
    steps.push({ kind: 'remove', file, before: readFileSync(join(root, file)) });
  }
  await runTransaction(root, { steps, verify });
  removeIfEmpty(editorPath(root, 'bin', id));
}
