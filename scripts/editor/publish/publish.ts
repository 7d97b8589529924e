import type { ChangedFile } from '../../../src/model/editor.js';
import { runBuild } from '../../pipeline/build.js';
import { resolveSettings, type Settings } from '../../pipeline/options.js';
import { withSession } from '../../pipeline/session.js';
import { fail, type Problem } from '../../problems/problem.js';
import { findPushTarget } from './changes.js';
import { refuseMarkersInPush, refuseUnfinishedMerge } from './conflicts.js';
import { git, runGit } from './git.js';

const FROM_INPUT = ['--pathspec-from-file=-', '--pathspec-file-nul'];
/** A name may have `*` or `[` in it. */
const asInput = (files: ChangedFile[]): string => files.map(({ file }) => `:(literal)${file}\0`).join('');

/** These files alone. Whatever else is staged stays staged. */
async function commit(root: string, files: ChangedFile[], message: string): Promise<void> {
  const state = 'Nothing is committed.';
  const added = files.filter(({ change }) => change === 'new');
  if (added.length > 0)
    await git(root, ['add', '--intent-to-add', ...FROM_INPUT], { input: asInput(added), state });
  try {
    await git(root, ['commit', '--only', '--cleanup=whitespace', `--message=${message}`, ...FROM_INPUT], {
      input: asInput(files),
      state,
    });
  } catch (cause) {
    // Else the owner's next "git commit -a" would take them along.
    if (added.length > 0) await runGit(root, ['reset', '--quiet', ...FROM_INPUT], asInput(added));
    throw cause;
  }
}

function refuseExposing(files: ChangedFile[]): void {
  const chosen = new Set(files.map(({ file }) => file));
  for (const { file, needs } of files) {
    const lacking = needs.filter((other) => !chosen.has(other));
    if (lacking.length > 0)
      fail(
        { file },
        `This can't go without ${lacking.join(' and ')}: something that is off the site here could be published.`,
        'Tick that too or have it committed, or untick this.',
      );
  }
}

/** Checks the site as a build would see it, commits the files and pushes. With an error, it only reports. */
export async function publish(
  { root, cache, strict }: Settings,
  files: ChangedFile[],
  message: string,
): Promise<{ problems: Problem[]; commit?: string }> {
  const { remote, branch } = await findPushTarget(root);
  await refuseUnfinishedMerge(root);
  if (files.length > 0 && message.trim() === '')
    fail({}, 'The description is empty.', 'Say in a few words what has changed.');
  refuseExposing(files);
  await refuseMarkersInPush(
    root,
    remote,
    files.map(({ file }) => file),
  );
  const { ok, problems } = await withSession(resolveSettings({ root, cache, strict }), (session) =>
    runBuild('check', session),
  );
  if (!ok) return { problems };
  if (files.length > 0) await commit(root, files, message.trim());
  const isTracking = (await runGit(root, ['config', `branch.${branch}.merge`])).ok;
  await git(
    root,
    [
      'push',
      ...(isTracking ? [] : ['--set-upstream']),
      '--',
      remote,
      `refs/heads/${branch}:refs/heads/${branch}`,
    ],
    {
      state: 'Your changes are committed here, and not published yet.',
    },
  );
  return { problems, commit: (await git(root, ['rev-parse', '--short', 'HEAD'])).trim() };
}
