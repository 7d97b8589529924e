import type { Values } from '../foreign-site.js';
import type { Call } from '../text/call.js';
import type { Conversion } from '../text/conversion.js';
import type { HugoConfig } from './config.js';
import type { GoObject } from './go-template/values.js';

/** A shortcode as a page calls it. */
export interface Shortcode extends Call {
  /** True for `{{% %}}`, whose output is Markdown. */
  isMarkdown: boolean;
  /** Turns an argument that had no quotes into a number or a boolean. */
  parseArgument: (text: string) => unknown;
  parent?: Shortcode;
  ordinal: number;
  scratch: GoObject;
}

/** What a template may ask of the site and of the page that calls it. */
export interface ShortcodeScope {
  config: HugoConfig;
  data: Values;
  page: { file: string; url: string; front: Values; language: string };
  conversion: Conversion;
  scratch: GoObject;
  resolveRef: (target: string) => string;
  /** The front matter of the public page at an address that `resolveRef` returned. */
  findPublicFront: (address: string) => Values | undefined;
}
