import { indexBy } from '../../index-by.js';

const toLooseName = (name: string): string => name.normalize('NFC').toLowerCase();

/**
 * Git and the disk can spell one file's name in two ways. On macOS git composes the accents that the disk keeps apart,
 * and there and on Windows it keeps the letter case in which the file was first committed.
 *
 * @returns a function that turns a name in `from` into the same file's name in `to`. It returns any other name as it is.
 */
export function createNameTranslator(
  from: ReadonlySet<string>,
  to: ReadonlySet<string>,
): (name: string) => string {
  // On Linux the two spellings can be two files. Both sets then have both names, and neither is translated.
  const unpaired = [...to].filter((name) => !from.has(name));
  const byLooseName = indexBy(unpaired, (name) => [toLooseName(name)]);
  return (name) => (to.has(name) ? name : (byLooseName.get(toLooseName(name))?.[0] ?? name));
}
