import type { PostState, PostRow } from '../../model/editor';
import { normalizeForSearch } from '../text/normalize-for-search';

export interface Filter {
  words: string;
  collection: string;
  language: string;
  /** A state, or a key of `CONDITIONS`. */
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

export const CONDITIONS: Record<string, (row: PostRow, unsaved: ReadonlySet<string>) => boolean> = {
  'with problems': ({ errors, warnings }) => errors + warnings > 0,
  'not translated': ({ missing }) => missing.length > 0,
  unsaved: ({ file }, unsaved) => unsaved.has(file),
};

const searchTextCache = new WeakMap<PostRow, string>();

function getSearchText(row: PostRow): string {
  let text = searchTextCache.get(row);
  if (text === undefined) {
    text = normalizeForSearch([row.title, row.file, row.date, ...Object.values(row.terms).flat()].join(' '));
    searchTextCache.set(row, text);
  }
  return text;
}

function matchesMenus(
  row: PostRow,
  { collection, language, show }: Filter,
  unsaved: ReadonlySet<string>,
): boolean {
  if (collection && row.collection !== collection) return false;
  if (language && row.language !== language) return false;
  if (!show) return true;
  const condition = CONDITIONS[show];
  return condition ? condition(row, unsaved) : row.state === show;
}

/**
 * @param fullTextMatches the files whose text contains the filter's words. They are listed after the posts that
 * match by title, file name, date or terms.
 * @param unsaved the files that have unsaved text.
 */
export function filterRows(
  rows: PostRow[],
  filter: Filter,
  fullTextMatches: ReadonlySet<string>,
  unsaved: ReadonlySet<string>,
): PostRow[] {
  const words = normalizeForSearch(filter.words).split(/\s+/).filter(Boolean);
  const matchedByMetadata: PostRow[] = [];
  const matchedByText: PostRow[] = [];
  for (const row of rows) {
    if (!matchesMenus(row, filter, unsaved)) continue;
    if (words.every((word) => getSearchText(row).includes(word))) matchedByMetadata.push(row);
    else if (fullTextMatches.has(row.file)) matchedByText.push(row);
  }
  return [...matchedByMetadata, ...matchedByText];
}
