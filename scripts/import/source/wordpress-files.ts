import type { SourceFolder } from './source-folder.js';

/** Finds the files of a WordPress export. */
export function findWordPressExports(source: SourceFolder): string[] {
  return source
    .matching(/^[^/]+\.(?:xml|wxr)$/i)
    .filter((file) => source.readStart(file).includes('wordpress.org/export/'));
}
