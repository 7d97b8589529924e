import { asBuffer } from '../engine/codecs.js';
import type { ParsedValues } from '../front-matter/parsed-values.js';
import { problemsOrRethrow } from '../problems/problem.js';
import { decodeText } from './decode.js';
import type { SiteFiles } from './site-files.js';

const PUBLISHING_WORDS = /draft|publish|cascade|password|private|protect/i;

/**
 * Reads the front matter of a file that is not a post. An error in it is thrown only if the file may say
 * something about publishing, since ignoring that could publish a private post.
 */
export async function readNonPostFrontMatter(
  file: string,
  folder: SiteFiles,
): Promise<ParsedValues | undefined> {
  const bytes = asBuffer(folder.read(file));
  try {
    const { readFrontMatter } = await import('../front-matter/front-matter.js');
    return await readFrontMatter(decodeText(bytes, file, []), file, []);
  } catch (cause) {
    if (PUBLISHING_WORDS.test(bytes.toString('latin1', 0, 4096))) throw cause;
    problemsOrRethrow(cause);
    return undefined;
  }
}
