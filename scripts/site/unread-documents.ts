import { posix } from 'node:path';
import { siteLocation } from '../engine/file-hash.js';
import type { Task } from '../engine/step.js';
import { COMPILED, markdownOf } from '../markdown/compile-steps.js';
import type { Compiled } from '../markdown/compiled-file.js';
import { type Problem, warning } from '../problems/problem.js';
import { MARKDOWN_ENDING } from '../sources/file-names.js';
import { SOURCES } from '../sources/source-list.js';
import type { Site } from './site.js';

/** Warns of each file among the posts that looks like one, is not Markdown, and that no post links to or includes. */
export async function findUnreadDocuments({ posts, bodies }: Site, task: Task): Promise<Problem[]> {
  const { sources, documents } = await task.get(SOURCES);
  if (documents.length === 0) return [];
  const files = [...sources.keys()];
  const compiled = (await task.getAll(COMPILED, files)).map(({ value }) => value);
  const used = new Set([
    ...[...bodies.values()].flatMap(({ linked }) => linked.usedFiles),
    ...compiled.flatMap(({ includes }) => Object.keys(includes)),
  ]);
  const stems = new Set(files.map((file) => file.replace(MARKDOWN_ENDING, '')));
  const published = new Set(posts.map(({ file }) => file));
  // The links of files that are held back are not followed, so their text is searched.
  const textOf = (one: Compiled, index: number): string => {
    const file = files[index] ?? '';
    return one.fields && !published.has(file) && !sources.get(file)?.updateOf
      ? markdownOf(siteLocation(task), file, one)
      : '';
  };
  let waitingText: string | undefined;
  const isAccountedFor = (file: string): boolean =>
    used.has(file) ||
    // A notebook beside the Markdown that was made of it.
    (/\.(?:[rq]md|ipynb)$/i.test(file) && stems.has(file.replace(/\.\w+$/, ''))) ||
    (waitingText ??= compiled.map(textOf).join('\n')).includes(posix.basename(file));
  return documents
    .filter((file) => !isAccountedFor(file))
    .map((file) =>
      warning(
        { file },
        `This file is not published: ${posix.extname(file)} is not read as a post, and no post links to it.`,
        'Make it Markdown that ends in .md, link to it, move it to public/, or start its name with "_".',
      ),
    );
}
