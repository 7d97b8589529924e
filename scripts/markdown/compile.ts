import type { Config } from '../config/config.js';
import type { SiteLocation } from '../disk/read-unchanged.js';
import { hashOf } from '../disk/hash.js';
import { readFrontMatter } from '../front-matter/front-matter.js';
import { createBasicMeta, findSourceLocale } from './basic-meta.js';
import { LIMITS } from '../problems/limits.js';
import {
  error,
  fail,
  hasErrors,
  type Problem,
  ProblemError,
  reasonOf,
  warning,
} from '../problems/problem.js';
import { refuseConflictMarkers } from '../sources/conflict-markers.js';
import { decodeText } from '../sources/decode.js';
import { refuseLfsPointer } from '../sources/lfs-pointer.js';
import { resolveFields } from '../sources/resolve-fields.js';
import { SiteFolder } from '../sources/site-folder.js';
import type { Source } from '../sources/source.js';
import type { Compiled } from './compiled-file.js';
import { refuseTooMuchMarkup } from './limits.js';
import { convertForeignSyntax } from './foreign/convert.js';
import { LineFinder } from './line-finder.js';
import { pack } from './packed.js';
import type { RenderContext } from './render-context.js';
import { renderBody } from './render.js';

export interface CompileOptions extends SiteLocation {
  /** If this is false, a draft is read no further than its front matter. */
  drafts: boolean;
  config: Config;
}

/** An update's file is named like `post#name.md`. */
const UPDATE_NAME = /#([^/]*)\.\w+$/;

/** Reads and checks a file's text, and records its hash and its problems in `compiled`. */
function readText(file: string, folder: SiteFolder, compiled: Compiled): string {
  if (folder.sizeOf(file) > LIMITS.postBytes) {
    const message = `The file is larger than ${LIMITS.postBytes / 1024 / 1024} MB.`;
    fail({ file }, message, 'Split it, or move embedded data into files beside it.');
  }
  const bytes = folder.read(file);
  compiled.hash = hashOf(bytes);
  refuseLfsPointer(bytes, file);
  const text = decodeText(bytes, file, compiled.problems);
  refuseConflictMarkers(text, file);
  if (text.trim() === '') {
    const message = 'This file is empty, and so is its page.';
    compiled.problems.push(warning({ file }, message, 'Write something in it, or remove it.'));
  }
  return text;
}

function toProblems(cause: unknown, file: string): Problem[] {
  if (cause instanceof ProblemError) return cause.problems;
  const message = `This file could not be read: ${reasonOf(cause)}.`;
  return [error({ file }, message, 'Simplify what nests or repeats most in it.')];
}

async function compile(
  source: Source,
  { drafts, config }: CompileOptions,
  folder: SiteFolder,
): Promise<Compiled> {
  const { file } = source;
  const problems: Problem[] = [];
  const compiled: Compiled = { hash: '', problems, hasFrontMatter: true, bodyOffset: 0, includes: {} };
  try {
    const text = readText(file, folder, compiled);
    const frontMatter = await readFrontMatter(text, file, problems);
    const fields = resolveFields(frontMatter, source, config, problems);
    compiled.fields = fields;
    compiled.hasFrontMatter = frontMatter.present;
    compiled.bodyOffset = frontMatter.bodyOffset;
    if (fields.draft && !drafts && !hasErrors(problems)) return { ...compiled, problems: [] };

    const markdown = text.slice(frontMatter.bodyOffset);
    const firstLine = frontMatter.bodyLine;
    const locale = findSourceLocale(source, fields, config);
    const context: RenderContext = {
      file,
      markdown,
      firstLine,
      fields,
      config,
      locale,
      folder,
      updateName: source.updateOf && UPDATE_NAME.exec(file)?.[1],
      includes: compiled.includes,
      styles: new Set(),
      lines: new LineFinder(markdown, firstLine),
      warn: (line, message, mend) => {
        problems.push(warning({ file, line }, message, mend));
      },
      skipCache: () => {
        compiled.skipsCache = true;
      },
    };
    refuseTooMuchMarkup(markdown, { file, line: firstLine });
    const converted = await convertForeignSyntax(context);
    if (converted.comments.length > 0) compiled.comments = converted.comments;
    compiled.body = await renderBody(converted.context, createBasicMeta(fields, source, locale));
  } catch (cause) {
    problems.push(...toProblems(cause, file));
  }
  return compiled;
}

export function createCompiler(options: CompileOptions): (source: Source) => Promise<Uint8Array> {
  const collectionFolders = options.config.collections.map(({ dir }) => dir);
  const folder = new SiteFolder(options.root, collectionFolders, options.fileSystem);
  return async (source) => pack(await compile(source, options, folder));
}
