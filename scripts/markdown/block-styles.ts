import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { POSTFOLD_ROOT } from '../disk/installation.js';

let sheets: Record<string, string> | undefined;

/** The CSS of `src/styles/blocks/`, by each file's name. A page has those that it needs in its own HTML. */
export function loadBlockStyles(): Record<string, string> {
  if (!sheets) {
    const json = readFileSync(join(POSTFOLD_ROOT, 'lib/block-styles.json'), 'utf8');
    sheets = JSON.parse(json) as Record<string, string>;
  }
  return sheets;
}
