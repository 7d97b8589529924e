import { existsSync, lstatSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { relativePosix } from '../../disk/paths.js';
import { conflictError, type ConflictMarker } from '../../problems/merge-conflicts.js';
import { error, fail, type Problem, ProblemError } from '../../problems/problem.js';
import { findConflictMarkers } from '../../sources/conflict-markers.js';
import { decodeBytes } from '../../sources/decode.js';
import { git, runGit } from './git.js';

/** A larger file is taken to be binary, and git does not merge binary files. */
const MAX_TEXT_BYTES = 50 * 1024 * 1024;

/** The paths that exist in git's own folder while a command waits to be finished. */
const UNFINISHED_COMMANDS: [path: string, command: string][] = [
  ['rebase-merge', 'rebase'],
  ['rebase-apply/applying', 'am'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
];

const splitNames = (output: string): string[] => [...new Set(output.split('\0').filter(Boolean))];

/** Returns an empty text if the file is missing, binary or not a regular file. */
function readTextOrEmpty(root: string, file: string): string {
  const path = join(root, file);
  const stats = lstatSync(path, { throwIfNoEntry: false });
  if (!stats?.isFile() || stats.size > MAX_TEXT_BYTES) return '';
  const bytes = readFileSync(path);
  const isBinary = bytes.subarray(0, 8000).includes('\0\0\0');
  return isBinary ? '' : decodeBytes(bytes).text;
}

async function findUnfinishedCommand(root: string): Promise<string | undefined> {
  const gitFolder = resolve(root, (await git(root, ['rev-parse', '--git-dir'])).replace(/\n$/, ''));
  return UNFINISHED_COMMANDS.find(([path]) => existsSync(join(gitFolder, path)))?.[1];
}

/** Refuses while any file of the repository is unmerged, or a merge, rebase or the like is under way. */
export async function refuseUnfinishedMerge(root: string): Promise<void> {
  const command = await findUnfinishedCommand(root);
  const entries = splitNames(await git(root, ['ls-files', '--unmerged', '-z', '--', ':/']));
  const unmerged = new Set(entries.map((entry) => entry.slice(entry.indexOf('\t') + 1)));
  const finishAdvice = `Finish it with "git ${command} --continue", or give it up with "git ${command} --abort".`;
  const commandAdvice = command ? ` The ${command} is half done. ${finishAdvice}` : '';
  const problems = [...unmerged].map((file) => {
    // Here git itself says that there is a conflict, so markers in a code listing count too.
    const [marker] = findConflictMarkers(readTextOrEmpty(root, file), 'plain.txt');
    return error(
      { file, line: marker?.line },
      'This file is unmerged: git has two versions of it, so nothing is published.',
      `Keep the text that you want, and run "git add" on it.${commandAdvice}`,
    );
  });
  if (problems.length > 0) throw new ProblemError(...problems);
  if (command) fail({}, `A ${command} is half done, so nothing is published.`, finishAdvice);
}

/** Finds the first conflict marker in each file that an unpushed commit has changed. */
async function findUnpushedMarkers(root: string, remote: string): Promise<Map<string, ConflictMarker>> {
  const markers = new Map<string, ConflictMarker>();
  const range = ['HEAD', '--not', `--remotes=${remote}`];
  // With -c, a merge commit lists the files that were resolved in it.
  const log = await runGit(root, ['log', '-c', '--name-only', '--no-relative', '--format=', '-z', ...range]);
  const unpushed = new Set(splitNames(log.output));
  if (unpushed.size === 0) return markers;
  const markerPattern = '^(<{7}|>{7}|[|]{7})';
  const grepOptions = ['-lIzE', '--full-name', '--no-color'];
  const matches = await runGit(root, ['grep', ...grepOptions, markerPattern, 'HEAD', '--', ':/']);
  const repositoryRoot = resolve(root, (await git(root, ['rev-parse', '--show-cdup'])).trim());
  for (const object of splitNames(matches.output)) {
    const path = object.slice('HEAD:'.length);
    if (!unpushed.has(path)) continue;
    const [marker] = findConflictMarkers(await git(root, ['cat-file', 'blob', object]), path);
    if (marker) markers.set(relativePosix(root, join(repositoryRoot, path)), marker);
  }
  return markers;
}

/**
 * Refuses conflict markers in any file that would be pushed, whether or not a build reads it.
 * @param chosen the files that are about to be committed as they are on disk.
 */
export async function refuseMarkersInPush(root: string, remote: string, chosen: string[]): Promise<void> {
  const problems: Problem[] = [];
  for (const file of chosen) {
    const [marker] = findConflictMarkers(readTextOrEmpty(root, file), file);
    if (marker) problems.push(conflictError(file, marker));
  }
  for (const [file, marker] of await findUnpushedMarkers(root, remote)) {
    if (chosen.includes(file)) continue;
    const problem = conflictError(file, marker);
    problems.push({
      ...problem,
      mend: `${problem.mend} A commit has them already, so commit the mended file too.`,
    });
  }
  if (problems.length > 0) throw new ProblemError(...problems);
}
