import { fail } from '../../problems/problem.js';
import { runGit } from '../publish/git.js';
import type { MovePlan } from './move-plan.js';

async function findIgnoredFiles(root: string, files: string[]): Promise<Set<string>> {
  const input = files.map((file) => `${file}\0`).join('');
  const { output } = await runGit(root, ['check-ignore', '-z', '--stdin'], input);
  return new Set(output.split('\0'));
}

/**
 * A rule in `.gitignore` may keep a file private by its path. Call this before the files are moved.
 * @returns a check to run after the moves, which fails if git no longer ignores such a file.
 */
export async function createIgnoreCheck(root: string, moves: MovePlan): Promise<() => Promise<void>> {
  const movedFiles = moves.movedFiles();
  const ignoredBefore = await findIgnoredFiles(root, movedFiles);
  const privateFiles = movedFiles.filter((file) => ignoredBefore.has(file));
  return async () => {
    if (privateFiles.length === 0) return;
    const newPaths = privateFiles.map((file) => moves.newPathOf(file));
    const ignoredAfter = await findIgnoredFiles(root, newPaths);
    const file = privateFiles.find((oldPath) => !ignoredAfter.has(moves.newPathOf(oldPath)));
    if (file !== undefined)
      fail(
        { file },
        'Git would no longer ignore this file, so nothing is renamed.',
        `Add ${moves.newPathOf(file)} to .gitignore first.`,
      );
  };
}
