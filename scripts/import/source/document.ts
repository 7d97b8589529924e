import { posix } from 'node:path';
import { findFrontMatter } from '../../front-matter/fences.js';
import { readFrontMatter } from '../../front-matter/front-matter.js';
import { diskReasonOf, type Problem, ProblemError } from '../../problems/problem.js';
import { MARKDOWN_ENDING } from '../../sources/file-names.js';
import type { ForeignPage, Values } from '../foreign-site.js';
import { checkDataSize, LimitError } from '../limits.js';
import { codeBlock } from '../text/blocks.js';
import { dedent } from '../text/place-blocks.js';
import { parseLenientYaml, asRecord } from './data.js';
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

const BEFORE_TOP_LEVEL_KEY = /^(?=[\w-]+\s*:)/m;
const NESTED_KEYS = /^[ \t]*\n\s+[\w-]+:(?:\s|$)/;
const DRAFT_FLAG = /^\s*(?:draft\s*:\s*true|publish(?:ed)?\s*:\s*false)/im;

/** Reads a value that is not valid YAML, either as nested keys or as one line of text. */
function parseInvalidValue(text: string): unknown {
  if (NESTED_KEYS.test(text)) return parseKeyByKey(dedent(text));
  const line = text.replace(/\s+/g, ' ').trim();
  return line.replace(/^(["'])(.*)\1$/, '$2');
}

function parseEntry(text: string): [string, unknown][] {
  const [, key, value = ''] = /^([\w-]+)\s*:([^]*)/.exec(text) ?? [];
  if (key === undefined) return [];
  try {
    return Object.entries(asRecord(parseLenientYaml(`${key}: ${value}`)));
  } catch {
    return [[key, parseInvalidValue(value)]];
  }
}

/** Parses each key by itself, so that one bad value does not lose the others, least of all `draft`. */
function parseKeyByKey(text: string): Values {
  return Object.fromEntries(text.split(BEFORE_TOP_LEVEL_KEY).flatMap(parseEntry));
}

function refuseGrowingAliases(text: string): void {
  try {
    parseLenientYaml(text);
  } catch (cause) {
    // Any other error is handled when the text is parsed key by key.
    if (cause instanceof LimitError) throw cause;
  }
}

function parseInvalidYaml(text: string): Values {
  refuseGrowingAliases(text);
  const values = parseKeyByKey(text);
  // If `draft` is set twice, the page stays a draft whichever value comes last.
  if (DRAFT_FLAG.test(text)) values.draft = true;
  return JSON.parse(JSON.stringify(values)) as Values;
}

function describeFailure(cause: unknown): string {
  if (cause instanceof LimitError) return `its front matter can't be read (${cause.message})`;
  return cause instanceof ProblemError ? (cause.problems[0]?.message ?? '') : diskReasonOf(cause);
}

async function splitFrontMatter(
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
    const front = parseInvalidYaml(block.text);
    return { front, body: text.slice(block.bodyOffset), hasFrontMatter: true };
  }
}

/** @param normalize rewrites a tool's own kind of front matter as the usual kind. */
export async function readDocument(
  source: SourceFolder,
  file: string,
  problems: Problem[],
  normalize = (text: string): string => text,
): Promise<ForeignDocument> {
  let text = '';
  try {
    text = source.text(file, problems);
    const fault = OTHER_MARKUP.test(file) ? `${posix.extname(file)} is not converted` : undefined;
    const content = await splitFrontMatter(normalize(text), file);
    return { file, text, fault, ...content };
  } catch (cause) {
    const fault = describeFailure(cause).replace(/\.$/, '');
    return { file, text, front: {}, body: text, hasFrontMatter: true, fault };
  }
}

/** Makes a page of a document. A document with a fault keeps its body as a code block. */
export function toForeignPage(
  { file, text, front, body, fault }: ForeignDocument,
  page: Omit<ForeignPage, 'file' | 'text' | 'front'> & { front?: Values },
): ForeignPage {
  const foreignPage = { file, text, front, ...page };
  if (!fault) return foreignPage;
  return {
    ...foreignPage,
    fault,
    list: undefined,
    convert: (conversion) => codeBlock(conversion, body, 'text'),
  };
}
