import { posix } from 'node:path';
import { type Problem, warning } from '../../problems/problem.js';
import type { Source } from '../../sources/source.js';
import type { SummarizedFile } from './post.js';

export function heldBackWarning(note: Source, ownerFile: string): Problem {
  return warning(
    note,
    `This file has no front matter, so it is held back with ${ownerFile}.`,
    'Give it front matter to publish it.',
  );
}

/** Why a file is left out whose post is missing or skipped. That post may well be a draft. */
function warningIfStranded({ source, fields, hasFrontMatter }: SummarizedFile): Problem | undefined {
  const { orphan, skippedOwner, updateOf } = source;
  if (!fields || updateOf) return undefined;
  if (orphan) {
    const hasAddress = (fields.slug ?? fields.path) !== undefined;
    const isPost = { nothing: false, address: hasAddress, title: hasAddress || fields.title !== undefined };
    if (!isPost[orphan.isPostIfItHas])
      return warning(
        source,
        `This is named as an update of ${orphan.postFile}, which is not there, so it is held back.`,
        'Rename it to match its post. If it is a post itself, take the "#" out of its name.',
      );
  }
  return skippedOwner && !hasFrontMatter ? heldBackWarning(source, skippedOwner) : undefined;
}

/** Leaves out the Markdown files that describe or add to a post or a folder, and are no posts themselves. */
export function withoutSideNotes(files: SummarizedFile[], problems: Problem[]): SummarizedFile[] {
  const placeOf = ({ source }: SummarizedFile): string =>
    `${posix.dirname(source.file)}\n${source.language ?? ''}`;
  const mains = new Map<string, SummarizedFile>();
  for (const file of files.filter(({ source }) => source.isMain && source.slug !== '')) {
    const rival = mains.get(placeOf(file));
    const wins =
      !rival ||
      (file.hasFrontMatter === rival.hasFrontMatter
        ? /readme[^/]*$/i.test(rival.source.file)
        : file.hasFrontMatter);
    if (wins) mains.set(placeOf(file), file);
  }
  return files.filter((candidate) => {
    const { source, hasFrontMatter } = candidate;
    const stranded = warningIfStranded(candidate);
    if (stranded) {
      problems.push(stranded);
      return false;
    }
    if (hasFrontMatter || source.updateOf) return true;
    const main =
      mains.get(placeOf(candidate)) ??
      (source.isMain ? undefined : mains.get(`${posix.dirname(source.file)}\n`));
    const isReadme = source.slug === '' && /(?:^|\/)readme[^/]*$/i.test(source.file);
    if (!isReadme && (!main || main === candidate)) return true;
    const role = main ? `a side note of ${main.source.file}` : 'a note on its folder';
    problems.push(
      warning(
        source,
        `This file has no front matter, so it is ${role} and not a post.`,
        'Give it front matter to publish it, or start its name with "_".',
      ),
    );
    return false;
  });
}
