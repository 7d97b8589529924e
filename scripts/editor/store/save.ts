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

/**
 * Saves a text that was typed over `base`. What has reached the file since is merged in, or else kept in a copy.
 * It has no `await`, so that nothing of this process comes between its reading and its writing.
 */
export function save(content: ContentFiles, file: string, typed: string, base: FileVersion): SaveResult {
  if (typed.includes('\0'))
    fail(
      { file, line: lineCounter(typed)(typed.indexOf('\0')) },
      'The text has a zero byte in it.',
      'Remove it.',
    );
  const before = content.read(file);
  // An empty file would be a published post.
  if (!before && typed.trim() === '')
    fail({ file }, 'This file is gone, and there is nothing to save.', 'Look for it in the bin.');
  const theirs = versionOf(before, file);
  const isBehind = before !== undefined && theirs.hash !== base.hash && theirs.text !== base.text;
  const merged = isBehind ? mergeTexts(base.text, typed, theirs.text) : typed;
  const { bytes, isNowUtf8 } = encodeLike(before ?? Buffer.alloc(0), merged ?? typed);
  refuseTooLarge(bytes.length, file);
  const outcome = !before ? 'recreated' : !isBehind ? 'saved' : merged === undefined ? 'conflict' : 'merged';
  const saved: SaveResult = { version: versionOf(bytes, file), outcome, isNowUtf8 };
  if (before?.equals(bytes)) return saved;

  content.refuseReadOnly(file);
  const staged = new StagedFile(content.markdownPathOf(file), bytes);
  try {
    rescueLastSave(content.root, file, before);
    if (before) keepVersion(content.root, file, before);
    if (before && outcome === 'conflict')
      content.create(
        (saved.copy = conflictCopyOf(originalOfConflictCopy(file), randomBytes(4).toString('hex'))),
        before,
      );
    // Another program may have written while the disk was being flushed.
    if (content.versionOf(file).hash !== theirs.hash) return save(content, file, typed, base);
    staged.commit();
    recordLastSave(content.root, file, bytes);
  } finally {
    staged.discard();
  }
  return saved;
}
