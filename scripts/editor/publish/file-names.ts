import { indexBy } from '../../index-by.js';

const looseName = (name: string): string => name.normalize('NFC').toLowerCase();

/**
 * Git and the disk can spell one file's name in two ways. On macOS git composes the accents that the disk keeps apart,
 * and there and on Windows it keeps the letter case in which the file was first committed.
 *
 * @returns a function from a name in `own` to the same file's name in `other`, or to itself if there is none.
 */
export function nameTranslator(
  own: ReadonlySet<string>,
  other: ReadonlySet<string>,
): (name: string) => string {
  // Where both spellings are files of their own, as on Linux, both sides list both, and neither stands for the other.
  const unpaired = [...other].filter((name) => !own.has(name));
  const byLooseName = indexBy(unpaired, (name) => [looseName(name)]);
  return (name) => (other.has(name) ? name : (byLooseName.get(looseName(name))?.[0] ?? name));
}
