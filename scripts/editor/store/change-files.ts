import { fail } from '../../problems/problem.js';
import { encodeLike } from '../text/encode-like.js';
import { StagedFile, writeAtomically } from './atomic-write.js';
import { type ContentFiles, versionOf } from './content-files.js';
import { keepVersion } from './history.js';

export type Change = (text: string) => string | Promise<string>;

/** Every file's new bytes are on the disk before the first takes its place, so that a full disk changes nothing. If `finish` fails, the old bytes are back. */
export async function changeFiles(
  content: ContentFiles,
  changes: Map<string, Change[]>,
  finish: () => Promise<void>,
): Promise<void> {
  const edits: { file: string; before: Buffer; after: Buffer }[] = [];
  for (const [file, steps] of changes) {
    const before = content.read(file) ?? fail({ file }, 'This file is gone.', 'Try again.');
    let { text } = versionOf(before, file);
    for (const step of steps) text = await step(text);
    edits.push({ file, before, after: encodeLike(before, text).bytes });
  }
  const staged: StagedFile[] = [];
  try {
    for (const { file, before, after } of edits) {
      if (!content.read(file)?.equals(before))
        fail({ file }, 'This file was saved just now, so nothing is changed.', 'Try again.');
      content.refuseReadOnly(file);
      keepVersion(content.root, file, before);
      staged.push(new StagedFile(content.pathOf(file), after));
    }
    for (const one of staged) one.commit();
  } finally {
    for (const one of staged) one.discard();
  }
  try {
    await finish();
  } catch (cause) {
    for (const { file, before } of edits) writeAtomically(content.pathOf(file), before);
    throw cause;
  }
}
