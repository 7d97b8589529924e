import { posix } from 'node:path';
import type { ChangedFile, PostState } from '../../../src/model/editor.js';
import type { Collection } from '../../config/collections.js';
import { indexBy } from '../../index-by.js';
import { COMPILED } from '../../markdown/compiled.js';
import { fail } from '../../problems/problem.js';
import { isConflictCopy } from '../../sources/conflict-copies.js';
import { MARKDOWN_ENDING } from '../../sources/find-sources.js';
import { isSectionFile } from '../../sources/sections.js';
import type { Inventory } from '../posts/inventory.js';
import { type ContentFiles, MEDIA_ENDING } from '../store/content-files.js';
import { git, runGit } from './git.js';
import { deletedWith, keepersOf } from './keepers.js';

export interface Destination {
  remote: string;
  branch: string;
}

export async function destinationOf(root: string): Promise<Destination> {
  const remotes = (await git(root, ['remote'])).split('\n').filter(Boolean);
  const branch = (await git(root, ['branch', '--show-current'])).trim();
  if (branch === '')
    fail(
      {},
      'Git is on no branch: a rebase is half done, or an old commit is checked out.',
      'Finish that, or run "git switch main".',
    );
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
  const compiled = await task.all(COMPILED, [...files.keys()]);
  const uses = [
    ...[...site.bodies].flatMap(([url, { linked }]) =>
      linked.used.map((file) => ({ file, post: postAt.get(url) })),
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
  const [summary, state] = [inventory.files.get(file), inventory.stateOf(file)];
  if (!summary && isUsed) return { isSuggested: true };
  const isAside = summary
    ? state === 'left out' && !summary.hasFrontMatter
    : /(?:^|\/)_/.test(posix.relative(dir, file));
  return {
    caution: MARKDOWN_ENDING.test(file) ? CAUTIONS[state] : 'No post uses it.',
    isSuggested: !(isAside && change === 'new'),
  };
}

/** Markdown and media in the collections' folders, and the other files there that posts use. Never a conflict copy. */
export async function changedContent(inventory: Inventory, content: ContentFiles): Promise<ChangedFile[]> {
  const { root } = content;
  const prefix = (await git(root, ['rev-parse', '--show-prefix'])).replace(/\n$/, '');
  const status = await git(root, [
    'status',
    '--porcelain',
    '-z',
    '--untracked-files=all',
    '--no-renames',
    '--',
    '.',
  ]);
  const used = await usersOfFiles(inventory);
  const entries = new Map(
    status.split('\0').map((entry) => [entry.slice(3 + prefix.length), entry.slice(0, 2)]),
  );
  const changeOf = (code: string): ChangedFile['change'] =>
    code.includes('D') ? 'deleted' : /[?A]/.test(code) ? 'new' : 'changed';
  const deleted = [...entries].flatMap(([file, code]) =>
    changeOf(code) === 'deleted' && code !== 'AD' ? file : [],
  );
  const tracked = new Set((await git(root, ['ls-files', '-z'])).split('\0'));
  const changed: ChangedFile[] = [];
  for (const [file, code] of entries) {
    const [collection, change, isMarkdown] = [
      content.collectionOf(file),
      changeOf(code),
      MARKDOWN_ENDING.test(file),
    ];
    const isSection = isSectionFile(posix.basename(file), posix.dirname(file));
    const isContent =
      isMarkdown ||
      isSection ||
      MEDIA_ENDING.test(file) ||
      used.has(file) ||
      (change === 'deleted' && collection?.dir !== '.');
    if (!collection || !isContent || code === 'AD' || (isConflictCopy(file) && change !== 'deleted'))
      continue;
    const needs =
      change === 'deleted'
        ? deletedWith(file, isMarkdown || isSection ? deleted : [])
        : (await keepersOf(inventory, content, file)).filter(
            (keeper) => entries.has(keeper) || !tracked.has(keeper),
          );
    const advice =
      change === 'deleted' || isSection
        ? { isSuggested: true }
        : adviceOn(file, change, inventory, used.has(file), collection);
    changed.push({ file, change, needs, ...advice, usedBy: isMarkdown ? undefined : used.get(file) });
  }
  return changed;
}

export async function unpushedCommits(root: string, { remote }: Destination): Promise<string[]> {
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
