import { execFileSync } from 'node:child_process';
import { scratchFolder } from './site.js';

/** Without the settings of whoever runs the tests. */
export const GIT_ENV = { GIT_CONFIG_GLOBAL: '/dev/null', GIT_CONFIG_NOSYSTEM: '1' };

export const git = (cwd, ...parameters) =>
  execFileSync(process.env.GIT_BIN, parameters, {
    cwd,
    encoding: 'utf8',
    stdio: 'pipe',
    env: { ...process.env, ...GIT_ENV },
  }).trim();

/** Commits a folder and pushes it to a new bare repository, whose path it gives. */
export function withRemote(folder) {
  const bare = scratchFolder();
  git(bare, 'init', '--bare', '--initial-branch=main');
  for (const command of [
    'init --initial-branch=main',
    'config user.name Test',
    'config user.email test@example.com',
    'add --all',
    'commit --message=Start',
  ])
    git(folder, ...command.split(' '));
  git(folder, 'remote', 'add', 'origin', bare);
  git(folder, 'push', '--set-upstream', 'origin', 'main');
  return bare;
}
