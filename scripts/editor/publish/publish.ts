import type { ChangedFile } from '../../../src/model/editor.js';
import { runBuild } from '../../pipeline/build.js';
import { resolveSettings, type Settings } from '../../pipeline/options.js';
import { withSession } from '../../pipeline/session.js';
import { fail, type Problem } from '../../problems/problem.js';
import { refuseMarkersInPush, refuseUnfinishedMerge } from './conflicts.js';
import { git, runGit } from './git.js';
import { findPushTarget, push } from './remote.js';

const PATHS_FROM_STDIN = ['--pathspec-from-file=-', '--pathspec-file-nul'];

/** The paths are marked as literal, because a file's name may have `*` or `[` in it. */
function toPathspecs(files: ChangedFile[]): string {
  return files.map(({ file }) => `:(literal)${file}\0`).join('');
}

/** Commits only these files. Whatever else is staged stays staged. */
async function commit(root: string, files: ChangedFile[], message: string): Promise<void> {
  const state = 'Nothing is committed.';
  const newFiles = files.filter(({ change }) => change === 'new');
  if (newFiles.length > 0)
    await git(root, ['add', '--intent-to-add', ...PATHS_FROM_STDIN], { input: toPathspecs(newFiles), state });
  try {
    const options = ['--only', '--cleanup=whitespace', `--message=${message}`];
    await git(root, ['commit', ...options, ...PATHS_FROM_STDIN], { input: toPathspecs(files), state });
  } catch (cause) {
    // If the new files stayed in the index, the user's next "git commit -a" would include them.
    if (newFiles.length > 0)
      await runGit(root, ['reset', '--quiet', ...PATHS_FROM_STDIN], toPathspecs(newFiles));
    throw cause;
  }
}

/** Fails if a file is chosen without the other half of its rename, or the files that keep something private. */
export function refuseMissingRequiredFiles(files: ChangedFile[]): void {
  const chosen = new Set(files.map(({ file }) => file));
  for (const { file, needs, otherHalf } of files) {
    if (otherHalf !== undefined && !chosen.has(otherHalf))
      fail(
        { file },
        `This can't go without ${otherHalf}: the two are the halves of one rename.`,
        'Tick both, or neither.',
      );
    const missing = needs.filter((other) => !chosen.has(other));
    if (missing.length > 0)
      fail(
        { file },
        `This can't go without ${missing.join(' and ')}: something that is off the site here could be published.`,
        'Tick that too or have it committed, or untick this.',
      );
  }
}

/** Checks the site as a build would see it, commits the files and pushes. If the check fails, it only reports the problems. */
export async function publish(
  { root, cache, strict }: Settings,
  files: ChangedFile[],
  message: string,
): Promise<{ problems: Problem[]; commit?: string }> {
  const target = await findPushTarget(root);
  await refuseUnfinishedMerge(root);
  if (files.length > 0 && message.trim() === '')
    fail({}, 'The description is empty.', 'Say in a few words what has changed.');
  const chosenFiles = files.map(({ file }) => file);
  await refuseMarkersInPush(root, target.remote, chosenFiles);
  const { ok, problems } = await withSession(resolveSettings({ root, cache, strict }), (session) =>
    runBuild('check', session),
  );
  if (!ok) return { problems };
  if (files.length > 0) await commit(root, files, message.trim());
  await push(root, target);
  const commitId = (await git(root, ['rev-parse', '--short', 'HEAD'])).trim();
  return { problems, commit: commitId };
}
