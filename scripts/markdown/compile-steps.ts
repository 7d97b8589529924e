import { CONFIG } from '../config/config-input.js';
import { readUnchanged, type SiteLocation } from '../disk/read-unchanged.js';
import { jsonCodec } from '../engine/codecs.js';
import { FILE_HASH, recordFilesRead } from '../engine/file-hash.js';
import { defineInput, defineStep } from '../engine/step.js';
import { diskReasonOf, error, hasErrors } from '../problems/problem.js';
import { decodeText } from '../sources/decode.js';
import { SiteFiles } from '../sources/site-files.js';
import { SOURCE } from '../sources/source-list.js';
import type { Source } from '../sources/source.js';
import { SHOWS_DRAFTS } from '../sources/unpublished.js';
import type { Compiled } from './compiled-file.js';
import { applyEdits } from './edits.js';
import { pack, unpack } from './packed.js';
import { truncateAtWord } from './passes/excerpt.js';
import type { RenderedBody } from './render.js';

/** The function that compiles a source. It returns the bytes that `pack` makes. */
export const COMPILER = defineInput<(source: Source) => Promise<Uint8Array>>({ name: 'compiler' });

/** The bytes that the compiler returned, so that the cache need not pack the file again. */
const freshlyPacked = new WeakMap<Compiled, Uint8Array>();

/** Everything that can be worked out from one file alone. The key is the file's path. */
export const COMPILED = defineStep<Compiled>({
  name: 'compile',
  codec: { encode: (compiled) => freshlyPacked.get(compiled) ?? pack(compiled), decode: unpack },
  async run(task, file) {
    task.read(CONFIG);
    const source = await task.get(SOURCE, file);
    try {
      task.read(FILE_HASH, file);
    } catch (cause) {
      task.problems.push(
        error(source, `The file can't be read (${diskReasonOf(cause)}).`, 'Check its permissions.'),
      );
      task.isVolatile = true;
      return { hash: '', problems: [], hasFrontMatter: true, bodyOffset: 0, includes: {} };
    }
    const packed = await task.read(COMPILER)(source);
    const compiled = unpack(() => packed);
    freshlyPacked.set(compiled, packed);
    recordFilesRead(task, { ...compiled.includes, [file]: compiled.hash });
    // The same bytes may come to lie behind a link that must not be followed.
    for (const path of Object.keys(compiled.includes)) new SiteFiles(task).find(path);
    if (compiled.fields?.draft) task.read(SHOWS_DRAFTS);
    // An error may be caused by another file, or by a timeout on a busy machine, so it is not cached.
    if (hasErrors(compiled.problems) || compiled.skipsCache) task.isVolatile = true;
    task.problems.push(...compiled.problems);
    return compiled;
  },
});

/** What lists need of a file. Most edits to a body leave it as it is. */
export interface FileSummary extends Pick<Compiled, 'hasFrontMatter' | 'fields'> {
  /** Absent if the body was not read. */
  text?: Pick<RenderedBody, 'title' | 'titlePieces' | 'excerpt'>;
}

function summarizeFile({ hasFrontMatter, fields, body }: Compiled): FileSummary {
  const excerpt = fields?.description ? truncateAtWord(fields.description) : (body?.excerpt ?? '');
  return {
    hasFrontMatter,
    fields,
    text: body && { title: body.title, titlePieces: body.titlePieces, excerpt },
  };
}

export const SUMMARY = defineStep<FileSummary>({
  name: 'summary',
  codec: jsonCodec(),
  run: async (task, file) => summarizeFile(await task.get(COMPILED, file)),
});

/** What a link to a file can point at. */
export const ANCHORS = defineStep<string[]>({
  name: 'anchors',
  codec: jsonCodec(),
  run: async (task, file) => (await task.get(COMPILED, file)).body?.anchors ?? [],
});

/** A file's Markdown, without its front matter and its author's private comments. */
export function readPublicMarkdown(
  location: SiteLocation,
  file: string,
  { hash, bodyOffset, comments = [] }: Compiled,
): string {
  const bytes = readUnchanged(location, file, hash);
  return applyEdits(decodeText(bytes, file, []).slice(bodyOffset), comments);
}
