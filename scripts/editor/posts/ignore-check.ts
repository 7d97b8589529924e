import { fail } from '../../problems/problem.js';
import { runGit } from '../publish/git.js';
import type { MovePlan } from './move-plan.js';

async function ignoredAmong(root: string, files: string[]): Promise<Set<string>> {
  const { output } = await runGit(
    root,
    ['check-ignore', '-z', '--stdin'],
    files.map((file) => `${file}\0`).join(''),
  );
  return new Set(output.split('\0'));
}

/**
 * A rule of git may keep a file private by its path.
 * @returns what fails if, after the moves, one no longer does.
 */
export async function createIgnoreCheck(root: string, moves: MovePlan): Promise<() => Promise<void>> {
  const wasIgnored = await ignoredAmong(root, moves.movedFiles());
  const files = moves.movedFiles().filter((file) => wasIgnored.has(file));
  return async () => {
    if (files.length === 0) return;
    const isIgnored = await ignoredAmong(
      root,
      files.map((file) => moves.newPathOf(file)),
    );
    const file = files.find((one) => !isIgnored.has(moves.newPathOf(one)));
    if (file !== undefined)
      fail(
        { file },
        'Git would no longer ignore this file, so nothing is renamed.',
        `Add ${moves.newPathOf(file)} to .gitignore first.`,
      );
  };
}
