import { posix } from 'node:path';
import type { ChangedFile, PostState } from '../../../src/model/editor.js';
import type { Collection } from '../../config/collections.js';
import { COMPILED } from '../../markdown/compile-steps.js';
import { isConflictCopy } from '../../sources/conflict-copies.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { isSectionFile } from '../../sources/sections.js';
import type { Inventory } from '../posts/inventory.js';
import { type ContentFiles, MEDIA_ENDING } from '../store/content-files.js';
import { createNameTranslator } from './file-names.js';
import { git } from './git.js';
import { RequiredFiles } from './required-files.js';

type Change = ChangedFile['change'];

export interface ChangedContent {
  files: ChangedFile[];
  /** The posts that git does not have, including those that it ignores. */
  untracked: string[];
  toDiskName: (file: string) => string;
}

/** Git's status code for a file that was staged as new and then deleted. There is nothing of it to commit. */
const ADDED_THEN_DELETED = 'AD';

const CAUTIONS: Partial<Record<PostState, string>> = {
  draft: 'A draft: it stays off the site, but whoever can read the repository can read it.',
  'left out': 'It is no post as it stands, so it may be private.',
  scheduled: 'It goes on the site with the first build after its date.',
};

/** For each file that the site uses, the files of the posts that use it. An empty name stands for the config. */
async function findFileUsers({ site, task, files }: Inventory): Promise<Map<string, Set<string>>> {
  const users = new Map<string, Set<string>>();
  const addUser = (file: string, postFile = ''): void => {
    users.set(file, (users.get(file) ?? new Set<string>()).add(postFile));
  };
  const postFilesByUrl = new Map(site.posts.map(({ url, file }) => [url, file]));
  for (const [url, { linked }] of site.bodies) {
    for (const file of linked.usedFiles) addUser(file, postFilesByUrl.get(url));
  }
  for (const { recipe, owner = '' } of site.media) {
    if ('file' in recipe) addUser(recipe.file, postFilesByUrl.get(owner));
  }
  const postFiles = [...files.keys()];
  const compiled = await task.getAll(COMPILED, postFiles);
  for (const [index, postFile] of postFiles.entries()) {
    for (const file of Object.keys(compiled[index]?.value.includes ?? {})) addUser(file, postFile);
  }
  return users;
}

/** A new file that is off the site only because of its path may be private, so it starts out unticked. */
function adviseOnFile(
  file: string,
  change: Change,
  inventory: Inventory,
  isUsed: boolean,
  { dir }: Collection,
): Pick<ChangedFile, 'caution' | 'isSuggested'> {
  const summary = inventory.files.get(file);
  const state = inventory.stateOf(file);
  if (!summary && isUsed) return { isSuggested: true };
  const isHiddenByPath = summary
    ? state === 'left out' && !summary.hasFrontMatter
    : /(?:^|\/)_/.test(posix.relative(dir, file));
  return {
    caution: MARKDOWN_ENDING.test(file) ? CAUTIONS[state] : 'No post uses it.',
    isSuggested: !(isHiddenByPath && change === 'new'),
  };
}

/** The status code of each changed file. The key is the path from the site's root, as git spells it. */
async function readStatusCodes(root: string): Promise<Map<string, string>> {
  // The prefix is measured in folders, not characters, because the two commands may spell an accent differently.
  const depth = (await git(root, ['rev-parse', '--show-prefix'])).split('/').length - 1;
  const options = ['--porcelain', '-z', '--untracked-files=all', '--no-renames'];
  const status = await git(root, ['status', ...options, '--', '.']);
  const codes = new Map<string, string>();
  for (const entry of status.split('\0')) {
    const file = entry.slice(3).split('/').slice(depth).join('/');
    codes.set(file, entry.slice(0, 2));
  }
  return codes;
}

function toChange(statusCode: string): Change {
  if (statusCode.includes('D')) return 'deleted';
  return /[?A]/.test(statusCode) ? 'new' : 'changed';
}

/**
 * Lists the changes to Markdown and media in the collections' folders, and to the other files there that posts use.
 * A conflict copy is listed only if it was deleted. The changed files' names are spelt as git spells them.
 */
export async function listChangedContent(
  inventory: Inventory,
  content: ContentFiles,
): Promise<ChangedContent> {
  const statusCodes = await readStatusCodes(content.root);
  const users = await findFileUsers(inventory);
  const tracked = new Set((await git(content.root, ['ls-files', '-z'])).split('\0'));
  const namesInGit = new Set([...statusCodes.keys(), ...tracked]);
  const namesOnDisk = new Set([...inventory.files.keys(), ...users.keys()]);
  const toDiskName = createNameTranslator(namesInGit, namesOnDisk);
  const toGitName = createNameTranslator(namesOnDisk, namesInGit);
  const isUncommitted = (file: string): boolean => statusCodes.has(file) || !tracked.has(file);

  const changes = [...statusCodes]
    .filter(([, code]) => code !== ADDED_THEN_DELETED)
    .map(([file, code]) => ({ file, change: toChange(code) }));
  const deletedFiles = changes.filter(({ change }) => change === 'deleted').map(({ file }) => file);
  const requiredFiles = new RequiredFiles(inventory, content, deletedFiles, (file) =>
    tracked.has(toGitName(file)),
  );

  const changedFiles: ChangedFile[] = [];
  for (const { file, change } of changes) {
    const diskName = toDiskName(file);
    const collection = content.collectionOf(diskName) ?? content.collectionOf(file.normalize('NFD'));
    if (!collection) continue;
    const isDeleted = change === 'deleted';
    const isMarkdown = MARKDOWN_ENDING.test(file);
    const isSection = isSectionFile(posix.basename(file), posix.dirname(file));
    const fileUsers = users.get(diskName);
    const isUsed = fileUsers !== undefined;
    const isContent =
      isMarkdown || isSection || MEDIA_ENDING.test(file) || isUsed || (isDeleted && collection.dir !== '.');
    if (!isContent || (isConflictCopy(file) && !isDeleted)) continue;

    let required: string[] = [];
    if (!isDeleted) required = await requiredFiles.forChange(diskName);
    else if (isMarkdown || isSection) required = requiredFiles.forDeletion(file);
    const needs = required.map(toGitName).filter(isUncommitted);
    const advice =
      isDeleted || isSection
        ? { isSuggested: true }
        : adviseOnFile(diskName, change, inventory, isUsed, collection);
    const usedBy = isUsed && !isMarkdown ? [...fileUsers].map(toGitName) : undefined;
    changedFiles.push({ file, change, needs, ...advice, usedBy });
  }
  const untracked = [...inventory.files.keys()].filter((file) => !tracked.has(toGitName(file)));
  return { files: changedFiles, untracked, toDiskName };
}
