import { randomBytes } from 'node:crypto';
import type { SaveResult, FileVersion } from '../../../src/model/editor.js';
import { lineCounter } from '../../problems/lines.js';
import { fail } from '../../problems/problem.js';
import { conflictCopyOf, originalOfConflictCopy } from '../../sources/conflict-copies.js';
import { encodeLike } from '../text/encode-like.js';
import { mergeTexts } from '../text/merge.js';
import { StagedFile } from './atomic-write.js';
import { type ContentFiles, refuseTooLarge, versionOf } from './content-files.js';
import { keepVersion, recordLastSave, rescueLastSave } from './history.js';

function outcomeOf(exists: boolean, hasChangedOnDisk: boolean, isMerged: boolean): SaveResult['outcome'] {
  if (!exists) return 'recreated';
  if (!hasChangedOnDisk) return 'saved';
  return isMerged ? 'merged' : 'conflict';
}

/**
 * Saves a text that the author wrote starting from the version `base`. If the file has changed since, those changes are
 * merged in, or kept in a conflict copy if they can't be. This function is synchronous, so that nothing else in this
 * process can run between its read and its write.
 */
export function save(content: ContentFiles, file: string, text: string, base: FileVersion): SaveResult {
  if (text.includes('\0')) {
    const line = lineCounter(text)(text.indexOf('\0'));
    fail({ file, line }, 'The text has a zero byte in it.', 'Remove it.');
  }
  const oldBytes = content.read(file);
  // An empty file would be a published post.
  if (!oldBytes && text.trim() === '')
    fail({ file }, 'This file is gone, and there is nothing to save.', 'Look for it in the bin.');

  const onDisk = versionOf(oldBytes, file);
  const hasChangedOnDisk = oldBytes !== undefined && onDisk.hash !== base.hash && onDisk.text !== base.text;
  const merged = hasChangedOnDisk ? mergeTexts(base.text, text, onDisk.text) : text;
  const { bytes, isNowUtf8 } = encodeLike(oldBytes ?? Buffer.alloc(0), merged ?? text);
  refuseTooLarge(bytes.length, file);
  const outcome = outcomeOf(oldBytes !== undefined, hasChangedOnDisk, merged !== undefined);
  const result: SaveResult = { version: versionOf(bytes, file), outcome, isNowUtf8 };
  if (oldBytes?.equals(bytes)) return result;

  content.refuseReadOnly(file);
  const staged = new StagedFile(content.markdownPathOf(file), bytes);
  try {
    rescueLastSave(content.root, file, oldBytes);
    if (oldBytes) keepVersion(content.root, file, oldBytes);
    if (oldBytes && outcome === 'conflict') {
      result.copy = conflictCopyOf(originalOfConflictCopy(file), randomBytes(4).toString('hex'));
      content.create(result.copy, oldBytes);
    }
    // Another program may have written to the file while the disk was being flushed.
    if (content.versionOf(file).hash !== onDisk.hash) return save(content, file, text, base);
    staged.commit();
    recordLastSave(content.root, file, bytes);
  } finally {
    staged.discard();
  }
  return result;
}
