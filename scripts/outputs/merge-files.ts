import { posix } from 'node:path';
import { byCodePoint } from '../disk/paths.js';
import { error, type Problem } from '../problems/problem.js';
import type { OutputFile } from './output-map.js';

/** The owner's own must not take the place of these, as pages link to them. */
const FEED = /^(?:feed|atom)\.xml$/;

/**
 * Joins files from many makers into one sorted list, and reports those that want one path.
 * @param groups files by the name of their maker; `public/` comes first.
 * @param rootFiles give way to a file of the same name in `public/`.
 */
export function mergeFiles(
  groups: [string, OutputFile[]][],
  rootFiles: string[],
  problems: Problem[],
): OutputFile[] {
  const taken = new Map<string, { maker: string; file: OutputFile }>();
  const clash = (path: string, first: string, second: string): void => {
    const place = { file: first === 'public/' ? `public/${path}` : undefined };
    problems.push(
      error(place, `Both ${first} and ${second} want the path ${path}.`, 'Rename one of the two.'),
    );
  };
  for (const [maker, files] of groups) {
    for (const file of files) {
      const holder = taken.get(file.path);
      const givesWay = holder?.maker === 'public/' && rootFiles.includes(file.path) && !FEED.test(file.path);
      if (!holder) taken.set(file.path, { maker, file });
      else if (holder.file.hash !== file.hash && !givesWay) clash(file.path, holder.maker, maker);
    }
  }
  const seen = new Set(['.']);
  for (const [path, { maker }] of taken) {
    for (let folder = posix.dirname(path); !seen.has(folder); folder = posix.dirname(folder)) {
      seen.add(folder);
      const holder = taken.get(folder);
      if (holder) clash(folder, holder.maker, `${maker}, as the folder of ${path},`);
    }
  }
  return [...taken.values()].map(({ file }) => file).sort((a, b) => byCodePoint(a.path, b.path));
}
