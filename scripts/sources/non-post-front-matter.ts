import { asBuffer } from '../engine/codecs.js';
import type { ParsedValues } from '../front-matter/parsed-values.js';
import { unwrapProblems } from '../problems/problem.js';
import { decodeText } from './decode.js';
import type { SiteFiles } from './site-files.js';

const OF_PUBLISHING = /draft|publish|cascade|password|private|protect/i;

/** The front matter of a file that is no post. A mistake in it is thrown only if it may be about publishing. */
export async function readNonPostFrontMatter(
  file: string,
  folder: SiteFiles,
): Promise<ParsedValues | undefined> {
  const bytes = asBuffer(folder.read(file));
  try {
    return await (
      await import('../front-matter/front-matter.js')
    ).readFrontMatter(decodeText(bytes, file, []), file, []);
  } catch (cause) {
    if (OF_PUBLISHING.test(bytes.toString('latin1', 0, 4096))) throw cause;
    unwrapProblems(cause);
    return undefined;
  }
}
