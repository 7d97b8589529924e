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

/** When each file was first committed, through renames. Empty for a shallow clone, which would lie. */
function firstCommitDates(root: string, folders: string[]): Map<string, string> {
  const dates = new Map<string, string>();
  let log: string;
  try {
    if (git(root, 'rev-parse', '--is-shallow-repository').trim() !== 'false') return dates;
    log = logOfAdditions(root, folders);
  } catch {
    return dates;
  }
  const fields = log.normalize('NFC').split('\0');
  let date = '';
  for (let index = 0; index < fields.length; index++) {
    const field = (fields[index] ?? '').trim();
    if (/^\d/.test(field)) date = field.replace('Z', '+00:00');
    else if (field) {
      const from = fields[++index] ?? '';
      const to = field.startsWith('R') ? (fields[++index] ?? '') : from;
      dates.set(to, dates.get(from) ?? date);
    }
  }
  return dates;
}

/** When each file in a folder was last committed. In a shallow clone that is its oldest commit at the earliest. */
function lastCommitDates(root: string, folder: string): Map<string, string> {
  const options = [
    '--relative',
    '--no-show-signature',
    '--no-renames',
    '--name-status',
    '-z',
    '--format=%cI',
  ];
  const fields = git(root, '--literal-pathspecs', 'log', ...options, '--', folder)
    .normalize('NFC')
    .split('\0');
  const dates = new Map<string, string>();
  let date = '';
  for (let index = 0; index < fields.length; index++) {
    const field = (fields[index] ?? '').trim();
    if (/^\d/.test(field)) date = field.replace('Z', '+00:00');
    else if (field) {
      const file = fields[++index] ?? '';
      if (!dates.has(file)) dates.set(file, date);
    }
  }
  return dates;
}

/** A shallow clone knows this one too. */
function lastCommitDate(root: string): string | undefined {
  try {
    return git(root, 'log', '-1', '--no-show-signature', '--format=%cI').trim() || undefined;
  } catch {
    return undefined;
  }
}

/** Its key is a JSON list of folders. */
export const FIRST_COMMITS = defineInput<ReadonlyMap<string, string>>({
  name: 'first commits',
  read(key, engine) {
    const value = firstCommitDates(rootOf(engine), JSON.parse(key) as string[]);
    return { value, hash: hashOf(JSON.stringify([...value])) };
  },
});

/** By root and folder. The dev server asks after each edit, and a long history is slow to go through. */
const knownLastCommits = new Map<string, { head: string; dates: Map<string, string> }>();

function cachedLastCommitDates(root: string, folder: string): Map<string, string> {
  const key = `${root}\0${folder}`;
  try {
    const head = git(root, 'rev-parse', '--is-shallow-repository', 'HEAD');
    const known = knownLastCommits.get(key);
    const dates = known?.head === head ? known.dates : lastCommitDates(root, folder);
    knownLastCommits.set(key, { head, dates });
    return dates;
  } catch {
    return new Map();
  }
}

/** Its key is a folder. */
export const LAST_COMMITS = defineInput<ReadonlyMap<string, string>>({
  name: 'last commits',
  read(folder, engine) {
    const value = cachedLastCommitDates(rootOf(engine), folder);
    return { value, hash: hashOf(JSON.stringify([...value])) };
  },
});

/** The date of the last commit, else the day on which one of these was last saved. Its key is a JSON list of paths. */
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
