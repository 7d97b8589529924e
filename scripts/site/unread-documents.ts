import { posix } from 'node:path';
import { siteLocation } from '../engine/file-hash.js';
import type { Task } from '../engine/step.js';
import { COMPILED, readPublicMarkdown } from '../markdown/compile-steps.js';
import type { Compiled } from '../markdown/compiled-file.js';
import { type Problem, warning } from '../problems/problem.js';
import { MARKDOWN_ENDING } from '../sources/file-names.js';
import { SOURCES } from '../sources/source-list.js';
import type { Site } from './site.js';

const NOTEBOOK_ENDING = /\.(?:[rq]md|ipynb)$/i;

function unreadWarning(file: string): Problem {
  return warning(
    { file },
    `This file is not published: ${posix.extname(file)} is not read as a post, and no post links to it.`,
    'Make it Markdown that ends in .md, link to it, move it to public/, or start its name with "_".',
  );
}

/** Warns of each file among the posts that looks like a post, is not Markdown, and is neither linked nor included. */
export async function findUnreadDocuments({ posts, bodies }: Site, task: Task): Promise<Problem[]> {
  const { sources, documents } = await task.get(SOURCES);
  if (documents.length === 0) return [];
  const files = [...sources.keys()];
  const compiledFiles = (await task.getAll(COMPILED, files)).map(({ value }) => value);
  const usedFiles = new Set([
    ...[...bodies.values()].flatMap(({ linked }) => linked.usedFiles),
    ...compiledFiles.flatMap(({ includes }) => Object.keys(includes)),
  ]);
  const markdownStems = new Set(files.map((file) => file.replace(MARKDOWN_ENDING, '')));
  const isNotebookOfPost = (file: string): boolean =>
    NOTEBOOK_ENDING.test(file) && markdownStems.has(file.replace(/\.\w+$/, ''));
  const unused = documents.filter((file) => !usedFiles.has(file) && !isNotebookOfPost(file));
  if (unused.length === 0) return [];

  // The links of withheld files are not followed, so their text is searched for each document's name.
  const publishedFiles = new Set(posts.map(({ file }) => file));
  const readIfWithheld = (compiled: Compiled, index: number): string => {
    const file = files[index] ?? '';
    const isWithheld = compiled.fields && !publishedFiles.has(file) && !sources.get(file)?.updateOf;
    return isWithheld ? readPublicMarkdown(siteLocation(task), file, compiled) : '';
  };
  const withheldText = compiledFiles.map(readIfWithheld).join('\n');
  return unused.filter((file) => !withheldText.includes(posix.basename(file))).map(unreadWarning);
}
