import { posix } from 'node:path';
import { findFrontMatter } from '../../front-matter/fences.js';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { diskReasonOf, type Problem, ProblemError } from '../../problems/problem.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { ForeignPage, Values } from '../foreign-site.js';
import { checkDataSize, LimitError } from '../limits.js';
import { codeBlock } from '../text/blocks.js';
import { dedent } from '../text/place-blocks.js';
import { parseLenientYaml, recordOf } from './data.js';
import type { SourceFolder } from './source-folder.js';

/** A file with front matter, as far as it could be read. */
export interface ForeignDocument {
  file: string;
  text: string;
  front: Values;
  hasFrontMatter: boolean;
  body: string;
  /** Why it can't be converted. Its text then arrives as it is, in a draft. */
  fault?: string;
}

export const HTML_EXTENSION = /\.x?html?$/i;
export const OTHER_MARKUP = /\.(?:adoc|asciidoc|ad|rst|org|textile|pandoc|pdc|ipynb|mdoc|haml|pug|ejs|hbs)$/i;
export const isMarkdown = (file: string): boolean => MARKDOWN_ENDING.test(file) || /\.mdx$/i.test(file);
export const withoutExtension = (file: string): string => file.replace(/\.[^./]+$/, '');

/** Each key by itself, so that one bad value costs no other, least of all `draft`. */
function keyByKey(text: string): Values {
  const values = text.split(/^(?=[\w-]+\s*:)/m).flatMap((part): [string, unknown][] => {
    const [, key, rest = ''] = /^([\w-]+)\s*:([^]*)/.exec(part) ?? [];
    if (key === undefined) return [];
    try {
      return Object.entries(recordOf(parseLenientYaml(`${key}: ${rest}`)));
    } catch {
      if (/^[ \t]*\n\s+[\w-]+:(?:\s|$)/.test(rest)) return [[key, keyByKey(dedent(rest))]];
      return [
        [
          key,
          rest
            .replace(/\s+/g, ' ')
            .trim()
            .replace(/^(["'])(.*)\1$/, '$2'),
        ],
      ];
    }
  });
  return Object.fromEntries(values);
}

function refuseGrowingAliases(text: string): void {
  try {
    parseLenientYaml(text);
  } catch (cause) {
    // Other faults are left to reading it key by key.
    if (cause instanceof LimitError) throw cause;
  }
}

function describeFailure(cause: unknown): string {
  if (cause instanceof LimitError) return `its front matter can't be read (${cause.message})`;
  return cause instanceof ProblemError ? (cause.problems[0]?.message ?? '') : diskReasonOf(cause);
}

async function split(
  text: string,
  file: string,
): Promise<Pick<ForeignDocument, 'front' | 'body' | 'hasFrontMatter'>> {
  try {
    const { values, bodyOffset, present } = await readFrontMatter(text, file, []);
    checkDataSize(values, text);
    return { front: values, body: text.slice(bodyOffset), hasFrontMatter: present };
  } catch (cause) {
    const block = findFrontMatter(text, file);
    if (block?.language !== 'yaml' || cause instanceof LimitError) throw cause;
    refuseGrowingAliases(block.text);
    // A key that is set twice may be `draft`.
    const isDraft = /^\s*(?:draft\s*:\s*true|publish(?:ed)?\s*:\s*false)/im.test(block.text);
    const front = JSON.parse(
      JSON.stringify({ ...keyByKey(block.text), ...(isDraft && { draft: true }) }),
    ) as Values;
    return { front, body: text.slice(block.bodyOffset), hasFrontMatter: true };
  }
}

/** @param mend makes the text one with usual front matter. */
export async function readDocument(
  source: SourceFolder,
  file: string,
  problems: Problem[],
  mend = (text: string): string => text,
): Promise<ForeignDocument> {
  let text = '';
  try {
    text = source.text(file, problems);
    const fault = OTHER_MARKUP.test(file) ? `${posix.extname(file)} is not converted` : undefined;
    return { file, text, fault, ...(await split(mend(text), file)) };
  } catch (cause) {
    const fault = describeFailure(cause);
    return { file, text, front: {}, body: text, hasFrontMatter: true, fault: fault.replace(/\.$/, '') };
  }
}

export function toForeignPage(
  { file, text, front, body, fault }: ForeignDocument,
  page: Omit<ForeignPage, 'file' | 'text' | 'front'> & { front?: Values },
): ForeignPage {
  const usual = { file, text, front, ...page };
  return fault
    ? { ...usual, fault, list: undefined, convert: (work) => codeBlock(work, body, 'text') }
    : usual;
}
