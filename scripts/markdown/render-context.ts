import type { Config } from '../config/config.js';
import type { Locale } from '../config/locales.js';
import type { Fields } from '../front-matter/fields.js';
import type { SiteFolder } from '../sources/site-folder.js';
import type { LineFinder } from './line-finder.js';

/** The post that a Markdown parser or a pass is working on. */
export interface RenderContext {
  file: string;
  markdown: string;
  /** The line of the file on which the Markdown starts. */
  firstLine: number;
  fields: Fields;
  config: Config;
  locale: Locale;
  folder: SiteFolder;
  /** Code that reads another file records the file's hash here, by its path from the root. */
  includes: Record<string, string>;
  /** For an update: what follows the `#` in its file's name. */
  updateName?: string;
  /** The names of the style sheets in `src/styles/blocks/` that the post needs. */
  styles: Set<string>;
  lines: LineFinder;
  warn(line: number, message: string, mend: string): void;
  /** Makes the next build compile this post again, because a timeout may have been caused by a busy machine. */
  skipCache(): void;
}
