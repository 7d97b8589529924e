import type { PostState, PostRow } from '../../model/editor';

export interface Filter {
  words: string;
  collection: string;
  language: string;
  /** A state, or one of `NEEDS`. */
  show: string;
}

export const STATES: PostState[] = [
  'published',
  'draft',
  'scheduled',
  'unlisted',
  'left out',
  'conflict copy',
];

export const NEEDS: Record<string, (row: PostRow, unsaved: ReadonlySet<string>) => boolean> = {
  'with problems': ({ errors, warnings }) => errors + warnings > 0,
  'not translated': ({ missing }) => missing.length > 0,
  unsaved: ({ file }, unsaved) => unsaved.has(file),
};

/** Without case and accents. */
export const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

const searchTexts = new WeakMap<PostRow, string>();

function searchTextOf(row: PostRow): string {
  const text =
    searchTexts.get(row) ??
    plain([row.title, row.file, row.date, ...Object.values(row.terms).flat()].join(' '));
  searchTexts.set(row, text);
  return text;
}

/** @param inText the files whose text has the words. They come after those whose title, name or terms have. */
export function filterRows(
  rows: PostRow[],
  filter: Filter,
  inText: ReadonlySet<string>,
  unsaved: ReadonlySet<string>,
): PostRow[] {
  const { collection, language, show } = filter;
  const words = plain(filter.words).split(/\s+/).filter(Boolean);
  const named: PostRow[] = [];
  const others: PostRow[] = [];
  for (const row of rows) {
    if ((collection && row.collection !== collection) || (language && row.language !== language)) continue;
    if (show && !(NEEDS[show]?.(row, unsaved) ?? row.state === show)) continue;
    if (words.every((word) => searchTextOf(row).includes(word))) named.push(row);
    else if (inText.has(row.file)) others.push(row);
  }
  return [...named, ...others];
}
