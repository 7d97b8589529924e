import { fail } from '../../problems/problem.js';
import { runGit } from '../publish/git.js';
import { type Inventory, isPublic } from './inventory.js';
import type { Moves } from './moves.js';

async function ignoredAmong(root: string, files: string[]): Promise<Set<string>> {
  const { output } = await runGit(
    root,
    ['check-ignore', '-z', '--stdin'],
    files.map((file) => `${file}\0`).join(''),
  );
  return new Set(output.split('\0'));
}

/**
 * A rule of a section or of git may keep a file private by its path.
 * @returns what fails if, after the moves, one no longer does.
 */
export async function guardPrivacy(
  before: Inventory,
  root: string,
  moves: Moves,
): Promise<(after: Inventory) => Promise<void>> {
  const files = moves.all();
  const wasIgnored = await ignoredAmong(root, files);
  return async (after) => {
    const isIgnored = await ignoredAmong(
      root,
      files.map((file) => moves.after(file)),
    );
    for (const file of files) {
      if (wasIgnored.has(file) && !isIgnored.has(moves.after(file)))
        fail(
          { file },
          'Git would no longer ignore this file, so nothing is renamed.',
          `Add ${moves.after(file)} to .gitignore first.`,
        );
      if (!isPublic(before.stateOf(file)) && isPublic(after.stateOf(moves.after(file))))
        fail(
          { file },
          'Under the new name this file would be published, so nothing is renamed.',
          'Put "draft: true" into its own front matter first.',
        );
    }
  };
}
