import { asFlag } from '../../front-matter/key-reader.js';
import type { Fields } from '../../front-matter/fields.js';

/** With this key set to false, a draft translation leaves its original, and the original's notes, as they are. */
export const HOLDS_BACK_KEY = 'holdsBackOthers';

/** Whether the files with no front matter that belong to a post are held back while it is. */
export function holdsBackOthers(fields: Fields | undefined): boolean {
  return asFlag(fields?.customKeys[HOLDS_BACK_KEY]) !== false;
}
