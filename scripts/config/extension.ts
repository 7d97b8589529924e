import type * as v from 'valibot';

/** What an output adds to the config. */
export interface ConfigExtension<Entries extends v.ObjectEntries = v.ObjectEntries> {
  /** The schemas of the config keys that the output adds. */
  settings?: Entries;
  /**
   * The files that it writes to the top of the output folder. No post can have such a URL, even while the
   * output is switched off.
   */
  rootFiles?: string[];
}
