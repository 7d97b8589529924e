import { posix } from 'node:path';
import { findFrontMatter } from '../../front-matter/fences.js';
import type { Problem } from '../../problems/problem.js';
import { LimitError, withinTimeLimit } from '../limits.js';
import { type ForeignDocument, isMarkdown, readDocument } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import type { Conversion } from '../text/conversion.js';

/** The body of a Markdown or MDX file, whose imports may name other files of the source. */
export async function mdxBody(
  { file, body, front }: ForeignDocument,
  source: SourceFolder,
  work: Conversion,
  isMdx = /\.mdx$/i.test(file),
): Promise<string> {
  if (!isMdx) return body;
  const read = (path: string): string | undefined => {
    const found = source.readInclude(
      posix.join(posix.dirname(file), path),
      path.replace(/^@site\//, ''),
      path.replace(/^[@~]\//, 'src/'),
    );
    if (found) work.budget.include(found.text);
    return found && isMarkdown(found.file)
      ? found.text.slice(findFrontMatter(found.text, found.file)?.bodyOffset)
      : found?.text;
  };
  const { convertMdx } = await import('./convert.js');
  return withinTimeLimit(() => convertMdx(body, { work, front, read }), body.length);
}

/** With what an MDX file exports as its metadata. */
export async function readMdxDocument(
  source: SourceFolder,
  file: string,
  problems: Problem[],
): Promise<ForeignDocument> {
  const document = await readDocument(source, file, problems);
  if (!/\.mdx$/i.test(file) || !/^export const/m.test(document.body)) return document;
  const { exportedFront } = await import('./convert.js');
  try {
    return { ...document, front: { ...exportedFront(document.body), ...document.front } };
  } catch (cause) {
    if (!(cause instanceof LimitError)) throw cause;
    return { ...document, fault: `its exports can't be read (${cause.message})` };
  }
}
