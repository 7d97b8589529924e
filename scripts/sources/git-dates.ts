import { execFileSync } from 'node:child_process';
import { statsOf } from '../disk/stats.js';
import { rootOf } from '../engine/file-hash.js';
import { hashOf } from '../disk/hash.js';
import { defineInput } from '../engine/step.js';

function git(root: string, ...parameters: string[]): string {
  return execFileSync('git', ['-C', root, ...parameters], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'ignore'],
    // A partial clone fetches what it lacks, and a build must not stop to ask for a password.
    env: { ...process.env, GIT_TERMINAL_PROMPT: '0' },
  });
}

/** The commits that added or renamed a file, oldest first. */
function logOfAdditions(root: string, folders: string[]): string {
  const options = [
    '--reverse',
    '--relative',
    '--no-show-signature',
    '--diff-filter=AR',
    '--name-status',
    '-z',
  ];
  const log = (renames: string): string =>
    git(root, '--literal-pathspecs', 'log', ...options, renames, '--format=%aI', '--', ...folders);
  try {
    return log('-M');
  } catch {
    // To see a rename with an edit, git needs the old text, which a blobless clone may be unable to fetch.
    // It sees a plain rename by the hashes alone.
    return log('-M100%');
  }
}

interface FileChange {
  date: string;
  path: string;
  /** This differs from `path` if the change is a rename. */
  oldPath: string;
}

/** Parses the output of `git log --name-status -z` whose format is a date. */
function parseLog(log: string): FileChange[] {
  const fields = log.normalize('NFC').split('\0');
  const changes: FileChange[] = [];
  let date = '';
  for (let index = 0; index < fields.length; index++) {
    const field = (fields[index] ?? '').trim();
    if (/^\d/.test(field)) date = field.replace('Z', '+00:00');
    else if (field) {
      // A status is followed by one path, or by two if it is a rename.
      const oldPath = fields[index + 1] ?? '';
      index += field.startsWith('R') ? 2 : 1;
      changes.push({ date, oldPath, path: fields[index] ?? '' });
    }
  }
  return changes;
}

/** When each file was first committed, following renames. It is empty for a shallow clone, whose dates would be wrong. */
function firstCommitDates(root: string, folders: string[]): Map<string, string> {
  const dates = new Map<string, string>();
  let log: string;
  try {
    if (git(root, 'rev-parse', '--is-shallow-repository').trim() !== 'false') return dates;
    log = logOfAdditions(root, folders);
  } catch {
    return dates;
  }
  for (const { date, path, oldPath } of parseLog(log)) dates.set(path, dates.get(oldPath) ?? date);
  return dates;
}

/** When each file in a folder was last committed. A shallow clone gives no date before that of its oldest commit. */
function lastCommitDates(root: string, folder: string): Map<string, string> {
  const options = [
    '--relative',
    '--no-show-signature',
    '--no-renames',
    '--name-status',
    '-z',
    '--format=%cI',
  ];
  const log = git(root, '--literal-pathspecs', 'log', ...options, '--', folder);
  const dates = new Map<string, string>();
  for (const { date, path } of parseLog(log)) {
    if (!dates.has(path)) dates.set(path, date);
  }
  return dates;
}

/** The date of the newest commit, which is right even in a shallow clone. */
function lastCommitDate(root: string): string | undefined {
  try {
    return git(root, 'log', '-1', '--no-show-signature', '--format=%cI').trim() || undefined;
  } catch {
    return undefined;
  }
}

/** When each file was first committed. The key is a JSON list of folders. */
export const FIRST_COMMITS = defineInput<ReadonlyMap<string, string>>({
  name: 'first commits',
  read(key, engine) {
    const value = firstCommitDates(rootOf(engine), JSON.parse(key) as string[]);
    return { value, hash: hashOf(JSON.stringify([...value])) };
  },
});

/** A cache by root and folder. The dev server asks after each edit, and a long history is slow to go through. */
const lastCommitsCache = new Map<string, { head: string; dates: Map<string, string> }>();

function cachedLastCommitDates(root: string, folder: string): Map<string, string> {
  const key = `${root}\0${folder}`;
  try {
    const head = git(root, 'rev-parse', '--is-shallow-repository', 'HEAD');
    const cached = lastCommitsCache.get(key);
    const dates = cached?.head === head ? cached.dates : lastCommitDates(root, folder);
    lastCommitsCache.set(key, { head, dates });
    return dates;
  } catch {
    return new Map();
  }
}

/** When each file was last committed. The key is a folder. */
export const LAST_COMMITS = defineInput<ReadonlyMap<string, string>>({
  name: 'last commits',
  read(folder, engine) {
    const value = cachedLastCommitDates(rootOf(engine), folder);
    return { value, hash: hashOf(JSON.stringify([...value])) };
  },
});

/**
 * The date of the last commit or, without one, the last day on which one of some files was saved. The key is a
 * JSON list of their paths.
 */
export const LAST_CHANGE = defineInput<string>({
  name: 'last change',
  read(key, engine) {
    const times = (JSON.parse(key) as string[]).map((path) => statsOf(`${rootOf(engine)}/${path}`).mtimeMs);
    const saved = new Date(times.reduce((latest, time) => Math.max(latest, time), 0));
    // With no offset, the day could still be to come in the site's time zone.
    const day = `${saved.toISOString().slice(0, 10)}T00:00:00+00:00`;
    return { value: lastCommitDate(rootOf(engine)) ?? day };
  },
});
