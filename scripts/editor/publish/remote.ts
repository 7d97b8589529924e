import { fail } from '../../problems/problem.js';
import { refuseUnfinishedMerge } from './conflicts.js';
import { git, runGit } from './git.js';

export interface PushTarget {
  remote: string;
  branch: string;
}

/** The current branch, and the remote that it tracks. Failing that, the remote is `origin`, or else the first. */
export async function findPushTarget(root: string): Promise<PushTarget> {
  const remotes = (await git(root, ['remote'])).split('\n').filter(Boolean);
  const branch = (await git(root, ['branch', '--show-current'])).trim();
  if (branch === '') {
    await refuseUnfinishedMerge(root);
    fail({}, 'Git is on no branch: an old commit is checked out.', 'Run "git switch main".');
  }
  const trackedRemote = (await runGit(root, ['config', `branch.${branch}.remote`])).output.trim();
  const remote = [trackedRemote, 'origin', ...remotes].find((name) => remotes.includes(name));
  if (!remote)
    fail(
      {},
      'Git has no repository to publish to.',
      'Run "git remote add origin ADDRESS" in the site\'s folder.',
    );
  return { remote, branch };
}

/** The subjects of the newest commits that the remote lacks. */
export async function listUnpushedCommits(root: string, { remote }: PushTarget): Promise<string[]> {
  const unpushedRange = ['HEAD', '--not', `--remotes=${remote}`];
  const { output } = await runGit(root, ['log', '--format=%s', '--max-count=50', ...unpushedRange]);
  return output.split('\n').filter(Boolean);
}

export async function push(root: string, { remote, branch }: PushTarget): Promise<void> {
  const hasUpstream = (await runGit(root, ['config', `branch.${branch}.merge`])).ok;
  const options = hasUpstream ? [] : ['--set-upstream'];
  const refspec = `refs/heads/${branch}:refs/heads/${branch}`;
  await git(root, ['push', ...options, '--', remote, refspec], {
    state: 'Your changes are committed here, and not published yet.',
  });
}
