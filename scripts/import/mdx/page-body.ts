import { posix } from 'node:path';
import { findFrontMatter } from '../../front-matter/fences.js';
import type { Problem } from '../../problems/problem.js';
import { LimitError, withinTimeLimit } from '../limits.js';
import { type ForeignDocument, isMarkdown, readDocument } from '../source/document.js';
import type { SourceFolder } from '../source/source-folder.js';
import type { Conversion } from '../text/conversion.js';

/** Converts the body of a Markdown or MDX file, whose imports may name other files of the source. */
export async function convertMdxBody(
  { file, body, front }: ForeignDocument,
  source: SourceFolder,
  conversion: Conversion,
  isMdx = /\.mdx$/i.test(file),
): Promise<string> {
  if (!isMdx) return body;
  const readImport = (path: string): string | undefined => {
    const included = source.readInclude(
      posix.join(posix.dirname(file), path),
      path.replace(/^@site\//, ''),
      path.replace(/^[@~]\//, 'src/'),
    );
    if (!included) return undefined;
    const { text } = included;
    conversion.budget.include(text);
    return isMarkdown(included.file) ? text.slice(findFrontMatter(text, included.file)?.bodyOffset) : text;
  };
  const { convertMdx } = await import('./convert.js');
  return withinTimeLimit(() => convertMdx(body, { conversion, front, readImport }), body.length);
}

/** Reads a document. The metadata that an MDX file exports counts as front matter. */
export async function readMdxDocument(
  source: SourceFolder,
  file: string,
  problems: Problem[],
): Promise<ForeignDocument> {
  const document = await readDocument(source, file, problems);
  if (!/\.mdx$/i.test(file) || !/^export const/m.test(document.body)) return document;
  const { readExportedFront } = await import('./declarations.js');
  try {
    return { ...document, front: { ...readExportedFront(document.body), ...document.front } };
  } catch (cause) {
    if (!(cause instanceof LimitError)) throw cause;
    return { ...document, fault: `its exports can't be read (${cause.message})` };
  }
}
