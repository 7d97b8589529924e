import { posix } from 'node:path';
import { byCodePoint } from '../disk/paths.js';
import { error, type Problem } from '../problems/problem.js';
import type { OutputFile } from './output.js';

/** The name of the output that copies the site's public folder. */
const PUBLIC_OUTPUT = 'public/';

/** A file in `public/` must not replace these, because pages link to them. */
const FEED = /^(?:feed|atom)\.xml$/;

interface Claim {
  outputName: string;
  file: OutputFile;
}

function conflictError(path: string, first: string, second: string): Problem {
  const place = { file: first === PUBLIC_OUTPUT ? `public/${path}` : undefined };
  return error(place, `Both ${first} and ${second} want the path ${path}.`, 'Rename one of the two.');
}

/** Reports each path that is wanted both as a file and as the folder of another file. */
function checkFolders(claims: Map<string, Claim>, problems: Problem[]): void {
  const checked = new Set(['.']);
  for (const [path, { outputName }] of claims) {
    for (let folder = posix.dirname(path); !checked.has(folder); folder = posix.dirname(folder)) {
      checked.add(folder);
      const claim = claims.get(folder);
      if (claim)
        problems.push(conflictError(folder, claim.outputName, `${outputName}, as the folder of ${path},`));
    }
  }
}

/**
 * Merges the files of all outputs into one sorted list, and reports different files that want the same path.
 * @param groups has each output's name with its files. `public/` must come first.
 * @param rootFiles are the paths at which a file in `public/` replaces the generated one.
 */
export function mergeFiles(
  groups: [string, OutputFile[]][],
  rootFiles: string[],
  problems: Problem[],
): OutputFile[] {
  const claims = new Map<string, Claim>();
  for (const [outputName, files] of groups) {
    for (const file of files) {
      const earlier = claims.get(file.path);
      if (!earlier) {
        claims.set(file.path, { outputName, file });
        continue;
      }
      const isReplaced =
        earlier.outputName === PUBLIC_OUTPUT && rootFiles.includes(file.path) && !FEED.test(file.path);
      if (!isReplaced && earlier.file.hash !== file.hash) {
        problems.push(conflictError(file.path, earlier.outputName, outputName));
      }
    }
  }
  checkFolders(claims, problems);
  return [...claims.values()].map(({ file }) => file).sort((a, b) => byCodePoint(a.path, b.path));
}
