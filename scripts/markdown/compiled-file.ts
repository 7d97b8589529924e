import type { Fields } from '../front-matter/fields.js';
import type { Problem } from '../problems/problem.js';
import type { Edit } from './edits.js';
import type { RenderedBody } from './render.js';

/** Everything that can be worked out from one Markdown file, without looking at the site's other posts. */
export interface Compiled {
  /** The hash of the bytes that were compiled. */
  hash: string;
  problems: Problem[];
  hasFrontMatter: boolean;
  /** Where the body starts in the decoded text. */
  bodyOffset: number;
  /** The edits that take the author's private comments out of the body. */
  comments?: Edit[];
  fields?: Fields;
  body?: RenderedBody;
  /** The hash of each file that the post includes, by its path from the root. */
  includes: Record<string, string>;
  /** True if the next build must compile the file again. */
  skipsCache?: boolean;
}
