import { fail } from '../../problems/problem.js';
import type { Inventory } from './inventory.js';
import { isMoreExposed } from './visibility.js';

/** What a change is meant to do. */
export interface IntendedChange {
  added?: string[];
  removed?: string[];
  /** Where each file goes. */
  moved?: ReadonlyMap<string, string>;
  /** The posts that get another address, by their old files. */
  readdressed?: string[];
}

const HOLD_BACK = 'Put "draft: true" into its own front matter first.';

function refusePublishing(file: string): never {
  return fail({ file }, 'This file would be published by that, so nothing is changed.', HOLD_BACK);
}

function checkFile(before: Inventory, after: Inventory, file: string, intent: IntendedChange): void {
  const newFile = intent.moved?.get(file) ?? file;
  const oldExposure = before.visibility.exposureOf(file);
  const newExposure = after.visibility.exposureOf(newFile);
  if (isMoreExposed(newExposure, oldExposure)) refusePublishing(file);
  if (newExposure !== oldExposure)
    fail(
      { file },
      `This file would no longer be ${oldExposure}, so nothing is changed.`,
      'Give it front matter of its own first, or choose another name.',
    );
  const oldPost = before.visibility.postOf(file);
  const newPost = after.visibility.postOf(newFile);
  if (!oldPost || !newPost) return;
  const isOfSamePost = newPost.file === (intent.moved?.get(oldPost.file) ?? oldPost.file);
  const mayMove = intent.readdressed?.includes(oldPost.file) ?? false;
  if (!isOfSamePost || (newPost.url !== oldPost.url && !mayMove))
    fail(
      { file },
      `This file would move from ${oldPost.url} to ${newPost.url}, so nothing is changed.`,
      'Rename it first, or choose another name.',
    );
}

function checkAddresses(before: Inventory, after: Inventory, intent: IntendedChange): void {
  const newFileOf = (file: string): string => intent.moved?.get(file) ?? file;
  const oldFiles = new Map([...before.files.keys()].map((file) => [newFileOf(file), file]));
  const oldUrlOf = (file: string): string | undefined =>
    before.visibility.postOf(oldFiles.get(file) ?? '')?.url.toLowerCase();
  for (const post of after.visibility.posts) {
    const oldUrl = oldUrlOf(post.file);
    if (oldUrl === post.url.toLowerCase()) continue;
    // Two posts in a folder that moves may have wanted one address all along.
    const rival = after.visibility
      .postsWithSameUrl(post)
      .find(({ file }) => !oldUrl || oldUrlOf(file) !== oldUrl);
    if (rival)
      fail(
        { file: oldFiles.get(rival.file) ?? rival.file },
        `This post has the address ${post.url} already, so nothing is changed.`,
        'Rename it first, or choose another name.',
      );
  }
  const redirects = after.visibility.redirects();
  for (const [url, file] of before.visibility.redirects()) {
    const isMeant = intent.removed?.includes(file) || intent.readdressed?.includes(file);
    if (!isMeant && redirects.get(url) !== newFileOf(file))
      fail(
        { file },
        `The address ${url} would no longer redirect to this post, so nothing is changed.`,
        'Take it out of its aliases first, or choose another name.',
      );
  }
}

/** Fails if a change has published a file, taken one off the site, or given away an address, beyond its intent. */
export function refuseSideEffects(before: Inventory, after: Inventory, intent: IntendedChange): void {
  const expected = new Set(intent.added);
  for (const file of before.files.keys()) {
    if (intent.removed?.includes(file)) continue;
    expected.add(intent.moved?.get(file) ?? file);
    checkFile(before, after, file, intent);
  }
  // Such as `a.mkd`, which is skipped only while there is an `a.md`.
  for (const file of after.files.keys())
    if (!expected.has(file) && after.visibility.exposureOf(file) !== 'private') refusePublishing(file);
  checkAddresses(before, after, intent);
}
