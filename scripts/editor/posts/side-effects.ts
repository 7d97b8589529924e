import { fail } from '../../problems/problem.js';
import type { Inventory } from './inventory.js';
import { isMoreExposed } from './visibility.js';

/** What a change is meant to do. */
export interface IntendedChange {
  added?: string[];
  removed?: string[];
  /** The new path of each file that moves. */
  moved?: ReadonlyMap<string, string>;
  /** The old paths of the posts that get another address. */
  readdressed?: string[];
}

function newPathOf(file: string, { moved }: IntendedChange): string {
  return moved?.get(file) ?? file;
}

function refusePublishing(file: string): never {
  return fail(
    { file },
    'This file would be published by that, so nothing is changed.',
    'Put "draft: true" into its own front matter first.',
  );
}

function checkFile(before: Inventory, after: Inventory, file: string, intent: IntendedChange): void {
  const newFile = newPathOf(file, intent);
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
  const isOfSamePost = newPost.file === newPathOf(oldPost.file, intent);
  const mayMove = intent.readdressed?.includes(oldPost.file) ?? false;
  if (!isOfSamePost || (newPost.url !== oldPost.url && !mayMove))
    fail(
      { file },
      `This file would move from ${oldPost.url} to ${newPost.url}, so nothing is changed.`,
      'Rename it first, or choose another name.',
    );
}

function checkAddresses(before: Inventory, after: Inventory, intent: IntendedChange): void {
  const oldFiles = new Map([...before.files.keys()].map((file) => [newPathOf(file, intent), file]));
  const oldUrlOf = (file: string): string | undefined =>
    before.visibility.postOf(oldFiles.get(file) ?? '')?.url.toLowerCase();
  for (const post of after.visibility.posts) {
    const oldUrl = oldUrlOf(post.file);
    if (oldUrl === post.url.toLowerCase()) continue;
    // If two posts had the same address before their folder moved, the conflict is not this change's fault.
    const conflictingPost = after.visibility
      .postsWithSameUrl(post)
      .find(({ file }) => !oldUrl || oldUrlOf(file) !== oldUrl);
    if (conflictingPost)
      fail(
        { file: oldFiles.get(conflictingPost.file) ?? conflictingPost.file },
        `This post has the address ${post.url} already, so nothing is changed.`,
        'Rename it first, or choose another name.',
      );
  }
}

function checkRedirects(before: Inventory, after: Inventory, intent: IntendedChange): void {
  const redirects = after.visibility.redirects();
  for (const [url, file] of before.visibility.redirects()) {
    const isIntended = intent.removed?.includes(file) || intent.readdressed?.includes(file);
    if (!isIntended && redirects.get(url) !== newPathOf(file, intent))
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
    expected.add(newPathOf(file, intent));
    checkFile(before, after, file, intent);
  }
  // A file can appear without being added: `a.mkd` is skipped only while there is an `a.md`.
  for (const file of after.files.keys())
    if (!expected.has(file) && after.visibility.exposureOf(file) !== 'private') refusePublishing(file);
  checkAddresses(before, after, intent);
  checkRedirects(before, after, intent);
}
