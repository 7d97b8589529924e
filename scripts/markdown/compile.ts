import type { Config } from '../config/config.js';
import type { SiteLocation } from '../disk/read-unchanged.js';
import { hashOf } from '../disk/hash.js';
import { withDefaults } from '../front-matter/defaults.js';
import { readFields } from '../front-matter/fields.js';
import { readFrontMatter } from '../front-matter/front-matter.js';
import { KEY_NAMES } from '../front-matter/key-names.js';
import { KeyReader } from '../front-matter/key-reader.js';
import { basicMeta, localeOf } from './basic-meta.js';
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
  /** Without it, a draft is read no further than its front matter. */
  drafts: boolean;
  config: Config;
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
    if (folder.sizeOf(file) > LIMITS.postBytes) {
      const message = `The file is larger than ${LIMITS.postBytes / 1024 / 1024} MB.`;
      fail({ file }, message, 'Split it, or move embedded data into files beside it.');
    }
    const bytes = folder.read(file);
    compiled.hash = hashOf(bytes);
    refuseLfsPointer(bytes, file);
    const text = decodeText(bytes, file, problems);
    refuseConflictMarkers(text, file);
    if (text.trim() === '')
      problems.push(
        warning({ file }, 'This file is empty, and so is its page.', 'Write something in it, or remove it.'),
      );
    const front = await readFrontMatter(text, file, problems);
    const collection = config.collections.find(({ name }) => name === source.collection);
    const given = withDefaults(
      withDefaults(front, source.inherited?.defaults ?? {}),
      collection?.defaults ?? {},
    );
    const fields = readFields(given, file, config, problems);
    if (source.inherited?.draft) fields.draft = true;
    // An update has no page that could be left out of the lists. A default of "hidden" is meant for its post.
    if (source.updateOf && new KeyReader(front, file, []).takeLenientFlag(...KEY_NAMES.hidden))
      fields.draft = true;
    Object.assign(compiled, { fields, hasFrontMatter: front.present, bodyOffset: front.bodyOffset });
    if (fields.draft && !drafts && !hasErrors(problems)) return { ...compiled, problems: [] };

    const markdown = text.slice(front.bodyOffset);
    const locale = localeOf(source, fields, config);
    const context: RenderContext = {
      file,
      markdown,
      firstLine: front.bodyLine,
      fields,
      config,
      locale,
      folder,
      updateName: source.updateOf && /#([^/]*)\.\w+$/.exec(file)?.[1],
      includes: compiled.includes,
      styles: new Set(),
      lines: new LineFinder(markdown, front.bodyLine),
      warn: (line, message, mend) => problems.push(warning({ file, line }, message, mend)),
      skipCache: () => (compiled.skipsCache = true),
    };
    refuseTooMuchMarkup(markdown, { file, line: front.bodyLine });
    const prepared = await convertForeignSyntax(context);
    if (prepared.comments.length > 0) compiled.comments = prepared.comments;
    compiled.body = await renderBody(prepared.context, basicMeta(fields, source, locale));
  } catch (cause) {
    if (cause instanceof ProblemError) problems.push(...cause.problems);
    else
      problems.push(
        error(
          { file },
          `This file could not be read: ${reasonOf(cause)}.`,
          'Simplify what nests or repeats most in it.',
        ),
      );
  }
  return compiled;
}

export function createCompiler(site: CompileOptions): (source: Source) => Promise<Uint8Array> {
  const folder = new SiteFolder(
    site.root,
    site.config.collections.map(({ dir }) => dir),
    site.fileSystem,
  );
  return async (source) => pack(await compile(source, site, folder));
}
