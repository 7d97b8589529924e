import { fail } from '../../problems/problem.js';
import { encodeLike } from '../text/encode-like.js';
import { type ContentFiles, versionOf } from './content-files.js';
import { keepVersion } from './history.js';
import type { FileOperation } from './file-operations.js';

export type TextChange = (text: string) => string | Promise<string>;

/** Returns the operations that apply these changes, and adds each changed file's current text to its history. */
export async function planTextChanges(
  content: ContentFiles,
  changes: Map<string, TextChange[]>,
): Promise<FileOperation[]> {
  const steps: Extract<FileOperation, { kind: 'replace' }>[] = [];
  for (const [file, edits] of changes) {
    const before = content.read(file) ?? fail({ file }, 'This file is gone.', 'Try again.');
    let { text } = versionOf(before, file);
    for (const edit of edits) text = await edit(text);
    const { bytes } = encodeLike(before, text);
    if (bytes.equals(before)) continue;
    content.refuseReadOnly(file);
    steps.push({ kind: 'replace', file, before, bytes });
  }
  for (const { file, before } of steps) keepVersion(content.root, file, before);
  return steps;
}
