import { posix } from 'node:path';
import type { ChangedFile, PostState } from '../../../src/model/editor.js';
import type { Collection } from '../../config/collections.js';
import { indexBy } from '../../index-by.js';
import { COMPILED } from '../../markdown/compile-steps.js';
import { fail } from '../../problems/problem.js';
import { isConflictCopy } from '../../sources/conflict-copies.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import { isSectionFile } from '../../sources/sections.js';
import type { Inventory } from '../posts/inventory.js';
import { type ContentFiles, MEDIA_ENDING } from '../store/content-files.js';
import { refuseUnfinishedMerge } from './conflicts.js';
import { nameTranslator } from './file-names.js';
import { git, runGit } from './git.js';
import { deletionsRequiredInCommit, filesRequiredInCommit } from './required-files.js';

export interface PushTarget {
  remote: string;
  branch: string;
}

export async function findPushTarget(root: string): Promise<PushTarget> {
  const remotes = (await git(root, ['remote'])).split('\n').filter(Boolean);
  const branch = (await git(root, ['branch', '--show-current'])).trim();
  if (branch === '') {
    await refuseUnfinishedMerge(root);
    fail({}, 'Git is on no branch: an old commit is checked out.', 'Run "git switch main".');
  }
  const tracked = (await runGit(root, ['config', `branch.${branch}.remote`])).output.trim();
  const remote = [tracked, 'origin', ...remotes].find((name) => remotes.includes(name));
  return remote
    ? { remote, branch }
    : fail(
        {},
        'Git has no repository to publish to.',
        'Run "git remote add origin ADDRESS" in the site\'s folder.',
      );
}

const CAUTIONS: Partial<Record<PostState, string>> = {
  draft: 'A draft: it stays off the site, but whoever can read the repository can read it.',
  'left out': 'It is no post as it stands, so it may be private.',
  scheduled: 'It goes on the site with the first build after its date.',
};

/** For each file that the site uses, the posts that do. An empty name stands for the config. */
async function usersOfFiles({ site, task, files }: Inventory): Promise<Map<string, string[]>> {
  const postAt = new Map(site.posts.map(({ url, file }) => [url, file]));
  const compiled = await task.getAll(COMPILED, [...files.keys()]);
  const uses = [
    ...[...site.bodies].flatMap(([url, { linked }]) =>
      linked.usedFiles.map((file) => ({ file, post: postAt.get(url) })),
    ),
    ...site.media.flatMap(({ recipe, owner = '' }) =>
      'file' in recipe ? { file: recipe.file, post: postAt.get(owner) } : [],
    ),
    ...[...files.keys()].flatMap((post, index) =>
      Object.keys(compiled[index]?.value.includes ?? {}).map((file) => ({ file, post })),
    ),
  ];
  return new Map(
    [...indexBy(uses, ({ file }) => [file])].map(([file, all]) => [
      file,
      [...new Set(all.map(({ post }) => post ?? ''))],
    ]),
  );
}

/** A new file that is kept off the site by where it lies, and not by its own word, may be private. */
function adviceOn(
  file: string,
  change: ChangedFile['change'],
  inventory: Inventory,
  isUsed: boolean,
  { dir }: Collection,
): Pick<ChangedFile, 'caution' | 'isSuggested'> {
  const summary = inventory.files.get(file);
  const state = inventory.stateOf(file);
  if (!summary && isUsed) return { isSuggested: true };
  const isAside = summary
    ? state === 'left out' && !summary.hasFrontMatter
    : /(?:^|\/)_/.test(posix.relative(dir, file));
  return {
    caution: MARKDOWN_ENDING.test(file) ? CAUTIONS[state] : 'No post uses it.',
    isSuggested: !(isAside && change === 'new'),
  };
}

/** The status code of each changed file, by git's name for it from the site's root. */
async function statusOfFiles(root: string): Promise<Map<string, string>> {
  // Folders are counted, and not characters, since the two commands may spell an accent differently.
  const depth = (await git(root, ['rev-parse', '--show-prefix'])).split('/').length - 1;
  const status = await git(root, [
    'status',
    '--porcelain',
    '-z',
    '--untracked-files=all',
    '--no-renames',
    '--',
    '.',
  ]);
  const nameIn = (entry: string): string => entry.slice(3).split('/').slice(depth).join('/');
  return new Map(status.split('\0').map((entry) => [nameIn(entry), entry.slice(0, 2)]));
}

function changeOf(code: string): ChangedFile['change'] {
  if (code.includes('D')) return 'deleted';
  return /[?A]/.test(code) ? 'new' : 'changed';
}

/**
 * Markdown and media in the collections' folders, and the other files there that posts use. Never a conflict copy.
 * All names in the answer are git's.
 */
export async function listChangedContent(
  inventory: Inventory,
  content: ContentFiles,
): Promise<ChangedFile[]> {
  const { root } = content;
  const entries = await statusOfFiles(root);
  const used = await usersOfFiles(inventory);
  const deleted = [...entries].flatMap(([file, code]) =>
    changeOf(code) === 'deleted' && code !== 'AD' ? file : [],
  );
  const tracked = new Set((await git(root, ['ls-files', '-z'])).split('\0'));
  const namesInGit = new Set([...entries.keys(), ...tracked]);
  const namesOnDisk = new Set([...inventory.files.keys(), ...used.keys()]);
  const toDiskName = nameTranslator(namesInGit, namesOnDisk);
  const toGitName = nameTranslator(namesOnDisk, namesInGit);
  const changed: ChangedFile[] = [];
  for (const [file, code] of entries) {
    const onDisk = toDiskName(file);
    const collection = content.collectionOf(onDisk) ?? content.collectionOf(file.normalize('NFD'));
    const change = changeOf(code);
    const isMarkdown = MARKDOWN_ENDING.test(file);
    const isSection = isSectionFile(posix.basename(file), posix.dirname(file));
    const isContent =
      isMarkdown ||
      isSection ||
      MEDIA_ENDING.test(file) ||
      used.has(onDisk) ||
      (change === 'deleted' && collection?.dir !== '.');
    if (!collection || !isContent || code === 'AD' || (isConflictCopy(file) && change !== 'deleted'))
      continue;
    const needs =
      change === 'deleted'
        ? deletionsRequiredInCommit(file, isMarkdown || isSection ? deleted : [])
        : (await filesRequiredInCommit(inventory, content, onDisk))
            .map(toGitName)
            .filter((keeper) => entries.has(keeper) || !tracked.has(keeper));
    const advice =
      change === 'deleted' || isSection
        ? { isSuggested: true }
        : adviceOn(onDisk, change, inventory, used.has(onDisk), collection);
    const usedBy = isMarkdown ? undefined : used.get(onDisk)?.map(toGitName);
    changed.push({ file, change, needs, ...advice, usedBy });
  }
  return changed;
}

export async function listUnpushedCommits(root: string, { remote }: PushTarget): Promise<string[]> {
  const { output } = await runGit(root, [
    'log',
    '--format=%s',
    '--max-count=50',
    'HEAD',
    '--not',
    `--remotes=${remote}`,
  ]);
  return output.split('\n').filter(Boolean);
}
