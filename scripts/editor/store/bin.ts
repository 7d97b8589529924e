import { existsSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail } from '../../problems/problem.js';
import type { ContentFiles } from './content-files.js';
import { changeTogether } from './journal.js';
import { EDITOR_FOLDER, ownNames, ownPath, timeId } from './own-folder.js';
import { removeIfEmpty, type Step } from './steps.js';

const LIST = 'files.json';
/** The files that were not public when they were deleted. An entry of the bin may lack it. */
const HELD_BACK = 'held-back.json';

export interface Binned {
  id: string;
  files: string[];
  time: number;
}

export type HeldBack = Record<string, 'private' | 'scheduled' | undefined>;

const inBin = (id: string, name: string): string => `${EDITOR_FOLDER}/bin/${id}/${name}`;
/** Where the bin has the text of an entry's file, from the site's root. */
export const copyInBin = (id: string, index: number): string => inBin(id, `${index}.md`);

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

export function findInBin(root: string, id: string): Binned {
  return (
    binnedIn(root).find((one) => one.id === id) ??
    fail({}, 'That is no longer in the bin.', 'Open the bin again.')
  );
}

export function heldBackIn(root: string, id: string): HeldBack {
  const path = join(root, inBin(id, HELD_BACK));
  return existsSync(path) ? (JSON.parse(readFileSync(path, 'utf8')) as HeldBack) : {};
}

/**
 * Copies before it removes, as the bin may lie on another disk.
 * @param files the post first, then those that would be published in its absence. They are removed before it.
 */
export async function moveToBin(
  content: ContentFiles,
  files: string[],
  heldBack: HeldBack,
  verify: () => Promise<void>,
): Promise<Binned> {
  const { root } = content;
  const id = timeId();
  const originals = files.map((file) => ({ file, before: readFileSync(content.markdownPathOf(file)) }));
  const steps: Step[] = [
    ...originals.map(({ before }, index): Step => ({
      kind: 'create',
      file: copyInBin(id, index),
      bytes: before,
    })),
    { kind: 'create', file: inBin(id, HELD_BACK), bytes: Buffer.from(JSON.stringify(heldBack)) },
    { kind: 'create', file: inBin(id, LIST), bytes: Buffer.from(JSON.stringify(files)) },
    ...originals.toReversed().map((original): Step => ({ kind: 'remove', ...original })),
  ];
  await changeTogether(root, { steps, verify });
  const home = dirname(files[0] ?? '');
  if (content.config.collections.every(({ dir }) => dir !== home)) removeIfEmpty(join(root, home));
  return { id, files, time: Number(id) };
}

export function destroy(root: string, id: string): void {
  // Without its list it is out of the bin, even if the rest is cut off.
  rmSync(ownPath(root, 'bin', findInBin(root, id).id, LIST));
  rmSync(ownPath(root, 'bin', id), { recursive: true });
}

export async function putBack(content: ContentFiles, id: string, verify: () => Promise<void>): Promise<void> {
  const { root } = content;
  const steps: Step[] = [];
  for (const [index, file] of findInBin(root, id).files.entries()) {
    const bytes = readFileSync(join(root, copyInBin(id, index)));
    const present = content.read(file);
    if (!present) steps.push({ kind: 'create', file, bytes });
    else if (!present.equals(bytes))
      fail({ file }, 'Another file has this name now.', 'Rename that one first.');
  }
  for (const name of new Set([LIST, ...ownNames(root, 'bin', id)])) {
    const file = inBin(id, name);
    steps.push({ kind: 'remove', file, before: readFileSync(join(root, file)) });
  }
  await changeTogether(root, { steps, verify });
  removeIfEmpty(ownPath(root, 'bin', id));
}
