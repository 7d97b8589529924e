import { decodePath } from '../../../src/model/url.js';
import { normalizeName } from '../../site/links/post-index.js';

/** One way to refer to a post or a file, before and after it moves. */
export type Spelling = [before: string, after: string];

/** Splits a link into its path, and its trailing slashes, query and fragment. */
const PATH_AND_SUFFIX = /^(.*?)(\/*(?:[?#].*)?)$/s;

const segmentsFromEnd = (path: string): string[] => path.split('/').reverse();

function countMatchingSegments(written: string[], expected: string[]): number {
  const firstMismatch = written.findIndex(
    (segment, index) =>
      !segment || normalizeName(decodePath(segment)) !== normalizeName(expected[index] ?? ''),
  );
  return firstMismatch < 0 ? written.length : firstMismatch;
}

/**
 * Updates a link and keeps its form. The spelling whose end matches the most of the link's segments is used, and only
 * the segments that it changes are replaced.
 */
export function respell(link: string, spellings: Spelling[], encode: (segment: string) => string): string {
  const [, path = '', suffix = ''] = PATH_AND_SUFFIX.exec(link) ?? [];
  const segments = segmentsFromEnd(path);
  const candidates = spellings.map(([oldPath, newPath]) => {
    const before = segmentsFromEnd(oldPath);
    return { before, after: segmentsFromEnd(newPath), matchCount: countMatchingSegments(segments, before) };
  });
  const [best] = candidates.sort((a, b) => b.matchCount - a.matchCount);
  if (!best) return link;
  const newSegments = segments.map((segment, index) => {
    const isChanged = index < best.matchCount && best.before[index] !== best.after[index];
    return isChanged ? encode(best.after[index] ?? '') : segment;
  });
  return newSegments.reverse().join('/') + suffix;
}
